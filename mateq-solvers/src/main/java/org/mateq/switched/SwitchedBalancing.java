package org.mateq.switched;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Norms;
import org.mateq.internal.Rounding;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** A switched system in balanced coordinates, from which models of any order are cut. */
public final class SwitchedBalancing implements Solution {
    private static final double ROUNDING_VIOLATION = 1e-13;

    /** Below this share of the square of the largest singular value, what the Gramians hide counts as rounding. */
    private static final double HIDDEN = 1e-12;

    private final List<Mode> modes;
    private final List<Basis> bases;
    private final double violation;
    private final boolean certified;
    private final Report report;

    private SwitchedBalancing(List<Mode> modes, List<Basis> bases, double violation, boolean certified, Report report) {
        this.modes = modes;
        this.bases = bases;
        this.violation = violation;
        this.certified = certified;
        this.report = report;
    }

    /** The two Gramians of one centre, and the coordinates that balance them. */
    private record Pair(SwitchedGramians.Gramian p, SwitchedGramians.Gramian q, Basis basis, double weight) {
        static Pair of(SwitchedGramians.Gramian p, SwitchedGramians.Gramian q, StoredMatrix e) {
            Basis basis = Basis.of(p.z(), e, q.z());
            double mass = Entries.isIdentity(e) ? 1 : Norms.upperBound(e);
            return new Pair(p, q, basis, Math.pow(mass / basis.values().get(0, 0), 2));
        }

        /** An error in one Gramian meets the whole of the other, however little of that the singular values show. */
        double error() {
            return weight * (p.error() * q.norm() + p.norm() * q.error()) / 2;
        }

        double imbalance() {
            return weight * p.norm() * q.norm();
        }
    }

    private static Pair pairOf(SwitchedGramians reach, SwitchedGramians sight, int centre, StoredMatrix e) {
        Pair first = Pair.of(reach.centredOn(centre), sight.centredOn(centre), e);
        return first.error() <= Rounding.TOLERABLE_ERROR
                ? first
                : Pair.of(reach.sharpened(centre, first.p), sight.sharpened(centre, first.q), e);
    }

    static SwitchedBalancing of(
            List<Mode> modes, SwitchedMethod method, SwitchedGramians reach, SwitchedGramians sight, Monitor monitor) {
        boolean global = method == SwitchedMethod.GLOBAL;
        List<Basis> bases = new ArrayList<>();
        double violation = 0;
        double residual = 0;
        double error = 0;
        double imbalance = 1;
        while (bases.size() < modes.size()) {
            Pair pair = pairOf(reach, sight, bases.size(), modes.getFirst().e());
            residual = Math.max(residual, Math.max(pair.p.residual(), pair.q.residual()));
            error = Math.max(error, pair.error());
            imbalance = Math.max(imbalance, pair.imbalance());
            for (int served = 0; served < (global ? modes.size() : 1); served++) {
                int j = bases.size();
                violation =
                        Math.max(violation, Math.max(reach.violation(j, pair.p.z()), sight.violation(j, pair.q.z())));
                bases.add(pair.basis);
            }
        }
        boolean holds = violation <= ROUNDING_VIOLATION && Math.max(violation, Rounding.EPSILON) * imbalance <= HIDDEN;
        return new SwitchedBalancing(
                modes, List.copyOf(bases), violation, global && holds, monitor.report(residual, error));
    }

    /** The largest order of a model: the fewest singular values above rounding that any mode has. */
    public int rank() {
        return bases.stream().mapToInt(basis -> basis.values().rows()).min().orElseThrow();
    }

    /** The Hankel singular values up to the rank, with a column for each mode. */
    public Matrix singularValues() {
        return Matrix.sideBySide(
                bases.stream().map(basis -> basis.values().rowRange(0, rank())).toList());
    }

    /** The largest eigenvalue of any {@code Aj P + P Aj' + Bj Bj'} or its dual over the size of its terms, or 0. */
    public double violation() {
        return violation;
    }

    /** Whether the tail of a model bounds its error under any switching: the basis is global, nothing is violated, and the Gramians overlap too well for rounding to hide a singular value. */
    public boolean isCertified() {
        return certified;
    }

    /** How the Gramians were found; the residual is the largest of theirs, and the error that of the largest singular value. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("hsv", singularValues()).toString();
    }

    /** The model of this order, which must not exceed the rank. */
    public ReducedSwitchedSystem toOrder(int order) {
        if (order < 1 || order > rank()) {
            throw new BadInputException(
                    "the order must be from 1 to " + rank() + ", the rank of the Gramians, but is " + order);
        }
        return new ReducedSwitchedSystem(modes, bases, order, rank(), tail(order));
    }

    /** The smallest model whose tail is at most the tolerance, or else the largest that there is. */
    public ReducedSwitchedSystem toTolerance(double tolerance) {
        if (!(tolerance > 0)) {
            throw new BadInputException("the tolerance must be positive, but is " + tolerance);
        }
        return toOrder(IntStream.range(1, rank())
                .filter(order -> tail(order) <= tolerance)
                .findFirst()
                .orElse(rank()));
    }

    private double tail(int order) {
        int longest =
                bases.stream().mapToInt(basis -> basis.values().rows()).max().orElseThrow();
        return 2
                * IntStream.range(order, longest)
                        .mapToDouble(this::largestValue)
                        .sum();
    }

    private double largestValue(int place) {
        return bases.stream()
                .map(Basis::values)
                .filter(values -> place < values.rows())
                .mapToDouble(values -> values.get(place, 0))
                .max()
                .orElse(0);
    }
}

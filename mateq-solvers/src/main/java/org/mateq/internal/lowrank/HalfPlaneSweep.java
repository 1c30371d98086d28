package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.sparse.SingularMatrixException;

/**
 * Covers the right half-plane with regions that hold no eigenvalue, each the {@link Clearing} of
 * {@code (A - s E)^-1 E} for one shift s. A few real shifts do for a well-damped plant. Squares that they leave are
 * quartered, and get a shift of their own where no region reaches their centre. So the shifts close in on the
 * imaginary axis only where poles lie near it, and on any unstable pole until it converges.
 */
final class HalfPlaneSweep {
    private static final int STEPS = 40;
    private static final int RADIUS_STEPS = 16;
    private static final double DECADES_OF_A_SHIFT = 1.5;

    /** The limit on work, as the number of shifts times the order. */
    private static final int MOST_WORK = 4_000_000;

    private static final int LEAST_SHIFTS = 40;
    private static final int MOST_SHIFTS = 1000;
    private static final int MOST_SQUARES = 2_000_000;

    /** A centre must be clear with this to spare, or squares would be quartered without end where regions meet. */
    private static final double SPARE = 10;

    /** A Ritz value with this residual is worth a shift beside it. */
    private static final double PROMISING = 1e-2;

    /** Ritz values below this share of the largest are inaccurate. */
    private static final double RESOLVED = 1e-3;

    private final ShiftedSystem system;
    private final double precision;
    private final int order;
    private final boolean real;
    private final double radius;
    private final List<Region> regions = new ArrayList<>();
    private int shiftsLeft;
    private Modes found;

    private record Region(Complex shift, Clearing clearing) {
        double clearance(Complex centre, double radius) {
            return clearing.clearanceOfReciprocals(centre.minus(shift), radius);
        }

        Complex pole(int index) {
            return shift.plus(Complex.of(1).dividedBy(clearing.roots().get(index)));
        }
    }

    /** @param likely the region that did best on the square that this is a quarter of */
    private record Square(Complex centre, double halfSide, Region likely) {
        boolean isClearedBy(Region region) {
            return region.clearance(centre, Math.sqrt(2) * halfSide) >= 1;
        }

        double coarseness() {
            return halfSide / centre.abs();
        }

        List<Square> quarters(Region region) {
            double h = halfSide / 2;
            return Stream.of(new Complex(h, h), new Complex(h, -h), new Complex(-h, h), new Complex(-h, -h))
                    .map(offset -> new Square(centre.plus(offset), h, region))
                    .toList();
        }
    }

    /** @param precision the relative residual at which a mode has converged */
    HalfPlaneSweep(ShiftedSystem system, double precision) {
        this.system = system;
        this.precision = precision;
        LargePencil pencil = system.pencil();
        order = pencil.order();
        real = !pencil.isComplex();
        double bound = new Clearing(x -> system.mass().solve(pencil.timesA(x)), order, RADIUS_STEPS).radius();
        radius = Math.max(bound, system.slowest());
        shiftsLeft = Math.clamp(MOST_WORK / order, LEAST_SHIFTS, MOST_SHIFTS);
        found = Modes.none(order);
    }

    Modes run() {
        int count = (int) Math.ceil(Math.log10(2 * system.scale() / system.slowest()) / DECADES_OF_A_SHIFT);
        // The odd factor keeps a shift off a pole that the survey found exactly.
        List<Complex> seeds = new Wachspress(1.37 * system.slowest(), 2.74 * system.scale()).shifts(count);
        for (Complex seed : seeds.reversed()) {
            examine(seed.times(-1));
            if (!found.isEmpty()) {
                return found;
            }
        }
        return cover();
    }

    /** Coarse squares go first, so that a plainly unstable mode is found even if the work runs out near the axis. */
    private Modes cover() {
        Queue<Square> open = new PriorityQueue<>(
                Comparator.comparingDouble(Square::coarseness).reversed());
        open.add(new Square(new Complex(radius / 2, radius / 2), radius / 2, regions.getLast()));
        if (!real) {
            open.add(new Square(new Complex(radius / 2, -radius / 2), radius / 2, regions.getLast()));
        }
        for (int visited = 0; !open.isEmpty() && found.isEmpty(); visited++) {
            if (shiftsLeft <= 0 || visited == MOST_SQUARES) {
                return Modes.unknown(order);
            }
            Parallel.stopIfInterrupted();
            Square square = open.remove();
            if (square.centre.abs() - Math.sqrt(2) * square.halfSide <= radius && !square.isClearedBy(square.likely)) {
                Region region = regionFor(square);
                if (!square.isClearedBy(region)) {
                    open.addAll(square.quarters(region));
                }
            }
        }
        return found;
    }

    private Region regionFor(Square square) {
        Complex centre = square.centre;
        Region best = square.likely;
        double most = best.clearance(centre, 0);
        for (Region region : most >= SPARE ? List.<Region>of() : regions) {
            double clearance = region.clearance(centre, 0);
            best = clearance > most ? region : best;
            most = Math.max(most, clearance);
        }
        if (most >= SPARE) {
            return best;
        }
        boolean besideRealAxis = real && centre.imaginary() < 1.5 * square.halfSide;
        return examine(besideRealAxis ? Complex.of(centre.real()) : centre);
    }

    /** Adds the region of a shift, and follows up any pole in it that may not be stable. */
    private Region examine(Complex shift) {
        Region region = regionAt(shift);
        regions.add(region);
        shiftsLeft--;
        Clearing clearing = region.clearing;
        double least = RESOLVED
                * clearing.roots().stream().mapToDouble(Complex::abs).max().orElseThrow();
        List<Integer> suspects = IntStream.range(0, clearing.roots().size())
                .filter(i ->
                        clearing.roots().get(i).abs() >= least && region.pole(i).abs() <= radius)
                .filter(i -> Modes.isSuspect(region.pole(i), system.scale()))
                .boxed()
                .toList();
        List<Integer> converged =
                suspects.stream().filter(i -> clearing.residual(i) <= precision).toList();
        if (!converged.isEmpty()) {
            found = verified(inverse(region.shift, clearing.basis(converged)));
        }
        if (found.isEmpty() && shiftsLeft > 0) {
            suspects.stream()
                    .filter(i -> !converged.contains(i) && region.pole(i).real() > 0)
                    .min(Comparator.comparingDouble(clearing::residual))
                    .filter(i -> clearing.residual(i) <= PROMISING)
                    .map(region::pole)
                    .filter(pole -> regions.stream().allMatch(other -> other.clearance(pole, 0) < 1))
                    .ifPresent(pole -> examine(
                            pole.plus(Complex.of(PROMISING * pole.minus(shift).abs()))));
        }
        return region;
    }

    private Region regionAt(Complex shift) {
        try {
            return new Region(shift, new Clearing(x -> inverse(shift, x), order, STEPS));
        } catch (SingularMatrixException isAPole) {
            Complex beside = shift.plus(Complex.of(0.01 * (shift.abs() + system.slowest())));
            return new Region(beside, new Clearing(x -> inverse(beside, x), order, STEPS));
        }
    }

    private Matrix inverse(Complex shift, Matrix x) {
        return system.solve(shift.times(-1), system.pencil().timesE(x));
    }

    /** The modes in the span of these vectors that are not stable, if the pencil itself bears them out. */
    private Modes verified(Matrix vectors) {
        Matrix basis = Qr.of(vectors).q();
        if (real && basis.isComplex()) {
            Svd parts = Svd.of(basis.real().beside(basis.imaginary()));
            basis = parts.u().columnRange(0, (int)
                    Arrays.stream(parts.values()).filter(value -> value > 1e-6).count());
        }
        Matrix massTimes = system.pencil().timesE(basis);
        Matrix image = system.project(system.pencil().timesA(basis));
        Qr mass = Qr.of(massTimes);
        Matrix dynamics = Lu.of(mass.r()).solve(mass.q().adjoint().times(image));
        double defect = image.minus(massTimes.times(dynamics)).norm();
        boolean holds = defect <= 1e-6 * image.norm() + 1e-10 * radius * massTimes.norm();
        return holds ? new Modes(basis, dynamics, system.scale()).notClearlyStable() : Modes.none(order);
    }
}

package org.mateq.internal.units;

import java.util.List;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;

/**
 * Finds {@link Units}. The equations are scaled so that E is like the identity. That leaves a similarity, which is
 * chosen so that as much flows into each state, from the others and from the inputs, as flows out of it.
 */
public final class UnitSearch {
    /** Factors that differ by no more than this are not worth having. */
    private static final double NEGLIGIBLE_SPREAD = 16;

    private final TimeDomain time;
    private final StoredMatrix a;
    private final StoredMatrix e;
    private final int n;
    private List<? extends StoredMatrix> terms = List.of();
    private double leastRate;
    private double[] reach;
    private double[] sight;

    UnitSearch(TimeDomain time, StoredMatrix a, StoredMatrix e) {
        this.time = time;
        this.a = a;
        this.e = e;
        n = a.rows();
        reach = new double[n];
        sight = new double[n];
    }

    /** With inputs that are in like units, as those of {@code B R^-1/2} are. */
    public UnitSearch reachedBy(StoredMatrix b) {
        reach = Entries.rowNorms(b);
        return this;
    }

    /** With {@code Q = B B'} in place of B. */
    public UnitSearch drivenBy(Matrix q) {
        reach = Grading.ofHermitian(q, 0).rows();
        return this;
    }

    public UnitSearch seenBy(StoredMatrix c) {
        sight = Entries.rowNorms(c.adjoint());
        return this;
    }

    /** With {@code Q = C'C} in place of C. */
    public UnitSearch weighedBy(Matrix q) {
        sight = Grading.ofHermitian(q, 0).rows();
        return this;
    }

    /** With terms such as {@code N X N'} in the equation. */
    public UnitSearch coupledBy(List<? extends StoredMatrix> others) {
        terms = others;
        return this;
    }

    /** Over a finite time, in which no state is slower than that time allows. */
    public UnitSearch within(double time) {
        leastRate = 1 / time;
        return this;
    }

    public Units find() {
        boolean unitMass = Entries.isIdentity(e);
        Units first = unitMass ? Units.none(n) : MassUnits.of(Moduli.of(e));
        double[] inputs = Units.each(n, i -> first.equations()[i] * reach[i]);
        double[] outputs = Units.each(n, i -> first.states()[i] * sight[i]);
        Moduli links = unitMass ? Moduli.of(a) : Moduli.of(a).in(first);
        links = leastRate > 0 ? links.plus(leastRate, Moduli.of(SparseMatrix.identity(n))) : links;
        Osborne balance = new Osborne(time, links, inputs, outputs);
        if (!unitMass || !terms.isEmpty()) {
            // A rate puts these in the units of A, and only the balanced A has a norm that is one.
            double rate = balance.run().rate();
            links = unitMass ? links : links.plus(rate, Moduli.of(e).in(first).withoutDiagonal());
            for (StoredMatrix term : terms) {
                links = links.plus(Math.sqrt(rate), Moduli.of(term).in(first).withoutDiagonal());
            }
            balance = new Osborne(time, links, inputs, outputs);
        }
        return withoutDrift(plain(first.times(balance.run().lifted().factors())));
    }

    /** The groups of states that all act on each other. Balancing fixes the units within each, but not between them. */
    public List<int[]> groups() {
        Moduli all = terms.stream()
                .map(Moduli::of)
                .reduce(Moduli.of(a).plus(1, Moduli.of(e)), (sum, term) -> sum.plus(1, term));
        Compressed links = Storage.view(all.matrix().toSparse());
        return StrongComponents.of(links, links.transposed());
    }

    /**
     * Removes the drift that balancing leaves along a chain of states. Convection is symmetric too in units that
     * drift, so these are taken only if they change less than the search already has.
     */
    private Units withoutDrift(Units units) {
        if (units.spread() == 1) {
            return units;
        }
        return Symmetrizer.factors(Moduli.of(a).in(units))
                .filter(factors ->
                        Units.spreadOf(factors) > NEGLIGIBLE_SPREAD && Units.spreadOf(factors) <= units.spread())
                .map(units::times)
                .orElse(units);
    }

    /** Units that hardly differ between the states become one number, so that a well-scaled problem stays as it is. */
    private Units plain(Units units) {
        if (units.spread() > NEGLIGIBLE_SPREAD) {
            return units;
        }
        return new Units(Units.each(n, _ -> units.equations()[0]), Units.each(n, _ -> units.states()[0]));
    }
}

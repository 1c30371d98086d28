package org.mateq.internal.units;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Vectors;

/**
 * Powers of two for the equations and the states of a system, in which its matrices have entries of like size. The
 * user's state is {@code diag(states)} times the scaled one, and each equation is multiplied by its factor. Applying
 * and undoing them is exact.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Units(double[] equations, double[] states) {
    private static final int LARGEST_EXPONENT = 400;
    private static final double VERY_UNEVEN = 1000;
    private static final double CANCELLED = 1e-14;

    /** Begins the search for the units of {@code E x' = A x}. */
    public static UnitSearch of(TimeDomain time, StoredMatrix a, StoredMatrix e) {
        return new UnitSearch(time, a, e);
    }

    /** The user's own units. */
    public static Units none(int order) {
        return new Units(Vectors.ones(order), Vectors.ones(order));
    }

    /** The congruence that gives a definite matrix about a unit diagonal, if its own spreads by more than this squared. */
    public static Units ofDiagonal(StoredMatrix definite, double harmlessSpread) {
        double[] diagonal = Entries.diagonal(definite);
        double[] roots = each(diagonal.length, i -> rounded(1 / Math.sqrt(diagonal[i])));
        return spreadOf(roots) > harmlessSpread ? new Units(roots, roots) : none(roots.length);
    }

    /** The similarity that gives the largest state of every group one size. A group that may be mere rounding stays. */
    public static Units ofGroups(List<int[]> groups, double[] sizes) {
        double largest = Vectors.largest(sizes);
        double[] factors = new double[sizes.length];
        for (int[] group : groups) {
            double share = Arrays.stream(group).mapToDouble(i -> sizes[i]).max().orElseThrow() / largest;
            Arrays.stream(group).forEach(i -> factors[i] = share > CANCELLED ? share : 1);
        }
        return none(sizes.length).times(factors);
    }

    /** The units of a system of linear equations {@code A x = b}. */
    public static Units ofSystem(StoredMatrix a) {
        Units first = MassUnits.of(Moduli.of(a));
        double[] none = new double[a.rows()];
        double[] similarity = new Osborne(TimeDomain.CONTINUOUS, Moduli.of(a).in(first), none, none)
                .run()
                .factors();
        // Along a chain, a rough balance leaves a good part of very uneven units in place.
        return spreadOf(similarity) > VERY_UNEVEN ? first.times(similarity).sharpenedFor(a) : first.times(similarity);
    }

    /** These units, balanced much more closely for a matrix A, which takes many more sweeps. */
    public Units sharpenedFor(StoredMatrix a) {
        double[] none = new double[states.length];
        return times(new Osborne(TimeDomain.CONTINUOUS, Moduli.of(a).in(this), none, none)
                .run(1.1)
                .factors());
    }

    /** The nearest power of two, and 1 for what is no size at all. */
    public static double rounded(double factor) {
        if (!(factor > 0 && Double.isFinite(factor))) {
            return 1;
        }
        return Math.scalb(
                1.0, Math.clamp(Math.getExponent(factor * Math.sqrt(2)), -LARGEST_EXPONENT, LARGEST_EXPONENT));
    }

    /** The reciprocals, and 1 for a zero. */
    public static double[] inverse(double[] factors) {
        return each(factors.length, i -> factors[i] > 0 ? 1 / factors[i] : 1);
    }

    static double[] each(int length, IntToDoubleFunction entry) {
        double[] values = new double[length];
        Arrays.setAll(values, entry);
        return values;
    }

    /** {@code diag(left) M diag(right)}, stored as M is. */
    public static StoredMatrix scaled(double[] left, StoredMatrix matrix, double[] right) {
        if (matrix instanceof Matrix dense) {
            return dense.scaled(left, right);
        }
        return Storage.adopt(Storage.view(matrix.toSparse()).scaled(left, right));
    }

    /** The largest factor over the least, for the equations or the states. At 1, no ratio of norms changes. */
    public double spread() {
        return Math.max(spreadOf(equations), spreadOf(states));
    }

    public static double spreadOf(double[] factors) {
        double least = Double.POSITIVE_INFINITY;
        for (double factor : factors) {
            least = Math.min(least, factor);
        }
        return Vectors.largest(factors) / least;
    }

    /** The units of the adjoint system. */
    public Units adjoint() {
        return new Units(states, equations);
    }

    /** The units in which each scaled state is measured in the given multiple of its present unit. */
    public Units times(double[] factors) {
        return new Units(
                each(factors.length, i -> equations[i] / rounded(factors[i])),
                each(factors.length, i -> states[i] * rounded(factors[i])));
    }

    /** One set of factors for both sides, as a constraint needs. */
    public double[] congruence() {
        return each(states.length, i -> rounded(Math.sqrt(equations[i]) * Math.sqrt(states[i])));
    }

    /** These units, followed by further ones. */
    public Units then(Units further) {
        return new Units(
                each(states.length, i -> equations[i] * further.equations[i]),
                each(states.length, i -> states[i] * further.states[i]));
    }

    /** The congruence in place of these units. */
    public Units congruent() {
        double[] both = congruence();
        return new Units(both, both);
    }

    /** The congruence in place of these units, if it is within this factor of them. */
    public Units congruentWithin(double spread) {
        double[] both = congruence();
        return spreadOf(each(both.length, i -> states[i] / both[i])) <= spread ? new Units(both, both) : this;
    }

    /** A, E or a matrix that stands beside them. */
    public Matrix square(Matrix a) {
        boolean unchanged = (a.isIdentity() || spread() == 1)
                && IntStream.range(0, states.length).allMatch(i -> equations[i] * states[i] == 1);
        return unchanged ? a : a.scaled(equations, states);
    }

    public Pencil of(Pencil pencil) {
        return new Pencil(square(pencil.a()), square(pencil.e()));
    }
}

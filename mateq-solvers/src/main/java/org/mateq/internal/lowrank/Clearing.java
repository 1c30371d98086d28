package org.mateq.internal.lowrank;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.krylov.Arnoldi;

/**
 * What a few Arnoldi steps from a random vector g prove about where eigenvalues are not. The last basis vector is
 * {@code p(T) g} and has length 1, so an eigenvalue m of T with the unit left eigenvector y has
 * {@code |p(m)| |y'g| <= 1}. Where p is large there is therefore no eigenvalue, unless g happens to be orthogonal to y.
 * That holds however far T is from normal.
 */
final class Clearing {
    /** About the chance that a given mode is overlooked. */
    private static final double RISK = 1e-6;

    private final Arnoldi arnoldi;
    private final Schur ritz;
    private final List<Complex> roots;
    private final double lastLength;

    /** A point is clear if its distances from the roots have at least this geometric mean. */
    private final double clearDistance;

    Clearing(UnaryOperator<Matrix> operator, int order, int mostSteps) {
        Matrix start = Entries.probe(order, 1);
        arnoldi = new Arnoldi(start, mostSteps);
        boolean invariant = false;
        while (!invariant && arnoldi.size() < mostSteps) {
            invariant = arnoldi.extend(operator.apply(arnoldi.newest()));
        }
        int steps = arnoldi.size();
        Matrix h = arnoldi.projection();
        ritz = Schur.of(h.rowRange(0, steps));
        roots = ritz.eigenvalues();
        lastLength = h.entry(steps, steps - 1).abs();
        double logarithm = Math.log(start.norm() / RISK);
        for (int k = 0; k < steps; k++) {
            double rounding = Rounding.EPSILON * h.columnRange(k, k + 1).norm();
            logarithm += Math.log(Math.max(h.entry(k + 1, k).abs(), rounding));
        }
        clearDistance = Math.exp(logarithm / steps);
    }

    /** The Ritz values. */
    List<Complex> roots() {
        return roots;
    }

    /** No eigenvalue has a larger modulus. */
    double radius() {
        return roots.stream().mapToDouble(Complex::abs).max().orElseThrow() + clearDistance;
    }

    /** At least 1 if there is no eigenvalue whose reciprocal lies in this disc. */
    double clearanceOfReciprocals(Complex centre, double radius) {
        double nearest = 1 / (centre.abs() + radius);
        double power = (centre.abs() - radius) / nearest;
        double clearance = 1;
        for (Complex root : roots) {
            // The reciprocals fill another disc, or the outside of one.
            double distance = power > 0
                    ? centre.conjugate().times(1 / power).minus(root).abs() - radius / power
                    : nearest - root.abs();
            clearance *= Math.max(0, distance) / clearDistance;
        }
        return Double.isNaN(clearance) ? 0 : clearance;
    }

    /** The residual of a Ritz pair, relative to its value. */
    double residual(int index) {
        Matrix y = vectors(i -> i == index);
        return lastLength
                * y.rowRange(y.rows() - 1, y.rows()).norm()
                / roots.get(index).abs();
    }

    /** An orthonormal basis of the chosen Ritz vectors. */
    Matrix basis(List<Integer> chosen) {
        return arnoldi.combine(vectors(chosen::contains));
    }

    /** In real arithmetic, a value brings its conjugate along. */
    private Matrix vectors(IntPredicate chosen) {
        boolean real = !ritz.s().isComplex();
        IntPredicate withPartner = i -> chosen.test(i)
                || (real && chosen.test(i + (int) Math.signum(roots.get(i).imaginary())));
        int count = (int) IntStream.range(0, roots.size()).filter(withPartner).count();
        return ritz.reordered(withPartner).z().columnRange(0, count);
    }
}

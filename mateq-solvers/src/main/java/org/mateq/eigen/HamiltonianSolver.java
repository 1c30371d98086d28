package org.mateq.eigen;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/** Finds and checks the pairs of a Hamiltonian problem, in units in which no product of its factors overflows. */
final class HamiltonianSolver {
    private static final int MOST_SWEEPS = 300;
    private static final int FULLY_CHECKED_ORDER = 200;

    private final @Nullable Matrix b;
    private final Matrix a;
    private final Matrix e;

    /** The eigenvalues of the given problem are two to this power times those of the scaled one. */
    private final int exponent;

    private final double[] states;

    HamiltonianSolver(BalancedPencil pencil) {
        Matrix skew = pencil.b();
        b = skew == null ? null : normalized(skew);
        a = normalized(pencil.a());
        e = normalized(pencil.e());
        states = pencil.states();
        exponent = (skew == null ? 0 : exponentOf(skew)) + exponentOf(pencil.a()) - exponentOf(pencil.e());
    }

    private static int exponentOf(Matrix matrix) {
        double gain = Entries.typicalGain(matrix);
        return gain == 0 ? 0 : Math.getExponent(gain);
    }

    private static Matrix normalized(Matrix matrix) {
        int exponent = exponentOf(matrix);
        return exponent == 0 ? matrix : matrix.times(Math.scalb(1.0, -exponent));
    }

    HamiltonianSolution solve(boolean vectorsWanted, Monitor monitor) {
        List<Complex> roots = PeriodicQz.eigenvalues(squared(), monitor.maxIterations(MOST_SWEEPS)).stream()
                .map(Eigenvalues::squareRoot)
                .sorted(Eigenvalues.BY_MODULUS)
                .toList();
        List<Complex> values = Stream.concat(roots.stream(), roots.stream().map(Eigenvalues::negative))
                .toList();

        List<Complex> restored = values.stream().map(this::restored).toList();
        InverseIteration pencil = pencil();
        if (!vectorsWanted && a.rows() > FULLY_CHECKED_ORDER) {
            double residual = b == null ? powerSumDefect(roots) : sampledResidual(pencil, roots);
            return new HamiltonianSolution(restored, null, monitor.conclude(residual));
        }
        Matrix vectors = pencil.vectors(values);
        double residual = pencil.residual(values, vectors);
        monitor.requireUsable(residual, null);
        // The vector of -lambda gives the left one of lambda.
        Matrix mirrored = vectors.columnRange(roots.size(), values.size()).beside(vectors.columnRange(0, roots.size()));
        double error = pencil.error(values, b == null ? Symplectic.j(mirrored) : a.times(mirrored), vectors);
        return new HamiltonianSolution(
                restored, vectorsWanted ? inUsersUnits(vectors) : null, monitor.report(residual, error));
    }

    private Matrix inUsersUnits(Matrix vectors) {
        Matrix users = vectors.scaledRows(states);
        return Symplectic.narrowed(Matrix.sideBySide(IntStream.range(0, users.columns())
                .mapToObj(k -> unitWithRealPeak(users.columnRange(k, k + 1)))
                .toList()));
    }

    private static Matrix unitWithRealPeak(Matrix x) {
        Complex peak = x.entry(Entries.largest(x)[0], 0);
        return x.times(peak.conjugate().times(1 / (peak.abs() * x.norm())));
    }

    private InverseIteration pencil() {
        return b == null
                ? new InverseIteration(a, a.norm(), e)
                : new InverseIteration(b.times(a), b.norm() * a.norm(), e);
    }

    private HessenbergProduct squared() {
        if (b != null) {
            return ProductUrv.of(b, a, e);
        }
        return a.isComplex() ? ProductUrv.of(a) : SymplecticUrv.of(a);
    }

    private static double sampledResidual(InverseIteration pencil, List<Complex> roots) {
        List<Complex> ends = List.of(roots.getFirst(), roots.getLast());
        double[] residuals = new double[ends.size()];
        Parallel.forEach(ends.size(), k -> residuals[k] = pencil.residual(ends.get(k)));
        return Math.max(residuals[0], residuals[1]);
    }

    /** The defect in {@code sum lambda^k = trace H^k} for k = 2 and 4, from the upper half of {@code H^2}. */
    private double powerSumDefect(List<Complex> roots) {
        int n = roots.size();
        Matrix upper = a.rowRange(0, n).times(a);
        Matrix diagonal = upper.columnRange(0, n);
        Matrix lower = a.rowRange(n, 2 * n).times(a.columnRange(0, n));
        Complex second = diagonal.trace();
        Complex fourth = traceOfProduct(diagonal, diagonal).plus(traceOfProduct(upper.columnRange(n, 2 * n), lower));
        for (Complex root : roots) {
            Complex square = root.times(root);
            second = second.minus(square);
            fourth = fourth.minus(square.times(square));
        }
        double scale = a.norm() * a.norm();
        return Math.max(
                Rounding.ratio(second.abs(), scale), Rounding.ratio(fourth.abs(), scale * Math.max(1, upper.norm())));
    }

    private static Complex traceOfProduct(Matrix x, Matrix y) {
        Matrix adjoint = x.adjoint();
        return new Complex(
                adjoint.dot(y), y.isComplex() ? adjoint.times(new Complex(0, 1)).dot(y) : 0);
    }

    private Complex restored(Complex value) {
        Complex restored = new Complex(Math.scalb(value.real(), exponent), Math.scalb(value.imaginary(), exponent));
        if (!Double.isFinite(restored.abs())) {
            throw new Breakdown("an eigenvalue overflowed the range of double precision");
        }
        return restored;
    }
}

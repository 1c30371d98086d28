package org.mateq.eigen;

import static org.mateq.internal.Rounding.EPSILON;
import static org.mateq.linalg.kernel.Lapack.Workspace.WORK;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Lapack;
import org.mateq.linalg.kernel.Parallel;

/** Eigenvectors of a pencil {@code (M, E)}, whose norms should be near 1, for eigenvalues that are known. */
final class InverseIteration {
    private static final int MOST_STEPS = 6;

    private final Matrix m;
    private final Matrix e;
    private final double normOfM;
    private final double normOfE;

    /** The norm of M may be a bound, if it is a product. */
    InverseIteration(Matrix m, double normOfM, Matrix e) {
        this.m = m;
        this.e = e;
        this.normOfM = normOfM;
        normOfE = e.norm();
    }

    /** A unit vector for each value, at O(n^2) each after one reduction to Hessenberg and triangular form. */
    Matrix vectors(List<Complex> values) {
        int n = m.rows();
        boolean complex = m.isComplex() || e.isComplex();
        String prefix = complex ? "z" : "d";
        Block hessenberg;
        Block basis;
        Matrix triangle = e;
        if (e.isIdentity()) {
            hessenberg = Storage.copy(m, complex);
            double[] scalars = new double[2 * n];
            Lapack.require(prefix + "gehrd", n, 1, n, hessenberg, scalars, WORK);
            basis = hessenberg.copy();
            Lapack.require(complex ? "zunghr" : "dorghr", n, 1, n, basis, scalars, WORK);
        } else {
            Qr qr = Qr.of(e);
            hessenberg = Storage.copy(qr.q().adjoint().times(m), complex);
            Block r = Storage.copy(qr.r(), complex);
            basis = Block.zeros(n, n, complex);
            Lapack.require(prefix + "gghrd", 'N', 'I', n, 1, n, hessenberg, r, Block.zeros(1, 1, complex), basis);
            triangle = Storage.adopt(r);
        }
        ShiftedHessenberg pencil = new ShiftedHessenberg(hessenberg, Storage.view(triangle));
        Matrix mass = triangle;
        Matrix[] columns = new Matrix[values.size()];
        Parallel.forEach(columns.length, k -> {
            Complex value = values.get(k);
            double tiny = EPSILON * scale(value) / n;
            columns[k] = iterate(b -> pencil.solve(value, tiny, b), mass, value, k);
        });
        return Storage.adopt(basis).times(Matrix.sideBySide(Arrays.asList(columns)));
    }

    /** The estimated relative error of the values. */
    double error(List<Complex> values, Matrix left, Matrix right) {
        return EigenvalueError.of(m, e, values, left, right);
    }

    /** The residual of one value, by a dense LU decomposition. */
    double residual(Complex value) {
        Lu shifted = Lu.of(m.minus(e.times(value)));
        if (shifted.isSingular()) {
            return 0;
        }
        return residual(List.of(value), iterate(shifted::solve, e, value, 0));
    }

    /** The largest {@code |M x - value E x| / (|M| + |value| |E|)} over unit vectors x. */
    double residual(List<Complex> values, Matrix vectors) {
        double[] defects = Entries.columnNorms(m.times(vectors).minus(Eigenvalues.scale(e.times(vectors), values)));
        double largest = 0;
        for (int k = 0; k < defects.length; k++) {
            largest = Math.max(largest, Rounding.ratio(defects[k], scale(values.get(k))));
        }
        return largest;
    }

    /**
     * A second step mends an unlucky start, but spoils the vector of a nearly defective eigenvalue, so the best is kept.
     * Each vector has its own start, which makes those of a multiple eigenvalue independent.
     */
    private Matrix iterate(UnaryOperator<Matrix> solver, Matrix mass, Complex value, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix latest = Matrix.zeros(m.rows(), 1);
        Matrix best = latest;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && least > (4 << step) * EPSILON * scale(value); step++) {
            Matrix start = step % 2 == 1
                    ? mass.times(latest)
                    : Matrix.generate(m.rows(), 1, (_, _) -> random.nextDouble(-1, 1));
            Matrix x = solver.apply(start);
            latest = x.times(1 / x.norm());
            double defect = start.norm() / x.norm();
            if (defect < least && Double.isFinite(x.norm())) {
                least = defect;
                best = latest;
            }
        }
        if (least == Double.POSITIVE_INFINITY) {
            throw new Breakdown("inverse iteration overflowed");
        }
        return best;
    }

    private double scale(Complex value) {
        return Math.max(normOfM, EPSILON) + value.abs() * normOfE;
    }
}

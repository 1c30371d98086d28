package org.mateq.lyapunov;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.SchurForm;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Hammarling;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;

/** The lower triangular Z, with {@code X = Z Z'}, of a stable Lyapunov equation with {@code Q = B B'}. */
final class CholeskyFactor {
    private CholeskyFactor() {}

    /** From the complex Schur form of the operator's pencil. */
    static Matrix of(SylvesterOperator operator, SchurForm form, Constant q) {
        Pencil pencil = operator.left();
        Matrix b = q.factor() == null ? squareRoot(q.value()) : q.factor();
        requireStable(operator.time(), form);

        Lu mass = Lu.of(form.triangular().e());
        Matrix narrow = b.columns() > b.rows() ? lowerTriangular(b) : b;
        Matrix inputs = mass.solve(form.rows().times(narrow));
        Matrix u = Hammarling.factor(mass.solve(form.triangular().a()), inputs, operator.time() == TimeDomain.DISCRETE);
        Matrix z = form.columns().times(u);

        boolean real = !pencil.a().isComplex() && !pencil.e().isComplex() && !b.isComplex();
        return lowerTriangular(real ? z.real().beside(z.imaginary()) : z);
    }

    /** A factor of Q, forgiving eigenvalues that are negative by rounding. */
    private static Matrix squareRoot(Matrix q) {
        HermitianEigen eigen = HermitianEigen.of(q);
        double[] values = eigen.values();
        if (values[0] < -1e-12 * q.norm()) {
            throw new BadInputException(
                    "Q has a negative eigenvalue, but must be positive semidefinite for X to have a Cholesky factor");
        }
        double[] roots = Arrays.stream(values)
                .map(value -> Math.sqrt(Math.max(0, value)))
                .toArray();
        return eigen.vectors().scaledColumns(roots);
    }

    private static void requireStable(TimeDomain time, SchurForm form) {
        double scale = form.triangular().scale();
        for (int i = 0; i < form.alpha().size(); i++) {
            Complex pole = form.eigenvalue(i);
            if (!Double.isFinite(pole.abs())) {
                throw new NoSolutionException("E is singular, so X has no Cholesky factor");
            }
            if (time.margin(pole) <= 4 * Rounding.EPSILON * pole.abs()) {
                throw new NoSolutionException("A has the eigenvalue " + Rounding.tidy(pole, scale)
                        + ", but must be stable for X to have a Cholesky factor");
            }
        }
    }

    /** The factor of {@code Z Z'} that is lower triangular, with no negative entry on its diagonal. */
    private static Matrix lowerTriangular(Matrix z) {
        Matrix lower = Qr.of(z.adjoint()).r().adjoint();
        double[] signs = new double[lower.columns()];
        Arrays.setAll(signs, i -> lower.entry(i, i).real() < 0 ? -1 : 1);
        return lower.scaledColumns(signs);
    }
}

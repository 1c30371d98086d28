package org.mateq.linalg.dense;

import static org.mateq.linalg.kernel.Lapack.Workspace.INTEGER_WORK;
import static org.mateq.linalg.kernel.Lapack.Workspace.WORK;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Lapack;

/**
 * The Schur form of a pencil: {@code A = Q S Z'} and {@code E = Q T Z'} with Q and Z unitary and S and T upper
 * triangular. In a real form, S has a 2 x 2 block on its diagonal for each complex pair. If E is the identity, so is
 * T, and Q is Z. The eigenvalues are {@code alpha / beta}, in the order of the diagonal.
 */
public record Schur(Matrix q, Matrix s, Matrix t, Matrix z, List<Complex> alpha, List<Complex> beta) {

    public static Schur of(Matrix a) {
        return of(a, Matrix.identity(a.rows()));
    }

    public static Schur of(Matrix a, Matrix e) {
        if (!e.isIdentity()) {
            return new Work(a, e, false, true).generalized();
        }
        return a.minus(a.adjoint()).norm() == 0 && !a.isComplex()
                ? symmetric(a)
                : new Work(a, e, true, true).standard();
    }

    /** The eigenvalues alone, at about half the cost. Those of a singular E are not finite. */
    public static List<Complex> eigenvaluesOf(Matrix a, Matrix e) {
        Work work = new Work(a, e, e.isIdentity(), false);
        return (e.isIdentity() ? work.standard() : work.generalized()).eigenvalues();
    }

    private static Schur symmetric(Matrix a) {
        HermitianEigen eigen = HermitianEigen.of(a);
        List<Complex> alpha = new ArrayList<>();
        List<Complex> beta = new ArrayList<>();
        for (double value : eigen.values()) {
            alpha.add(Complex.of(value));
            beta.add(Complex.of(1));
        }
        return new Schur(
                eigen.vectors(),
                Matrix.diagonal(eigen.values()),
                Matrix.identity(a.rows()),
                eigen.vectors(),
                alpha,
                beta);
    }

    public List<Complex> eigenvalues() {
        List<Complex> values = new ArrayList<>();
        for (int i = 0; i < alpha.size(); i++) {
            values.add(alpha.get(i).dividedBy(beta.get(i)));
        }
        return List.copyOf(values);
    }

    /** The complex form, which has no blocks. Starting from a real form makes it cheap. */
    public Schur toComplex() {
        if (s.isComplex()) {
            return this;
        }
        Schur inner = of(Matrix.complex(s, Matrix.zeros(s.rows(), s.rows())), t);
        return new Schur(q.times(inner.q), inner.s, inner.t, z.times(inner.z), inner.alpha, inner.beta);
    }

    /**
     * The form with the chosen eigenvalues first. In a real form, choosing one of a pair moves both.
     *
     * @throws Breakdown if eigenvalues are too close to be swapped
     */
    public Schur reordered(IntPredicate chosen) {
        int[] select = new int[s.rows()];
        for (int i = 0; i < select.length; i++) {
            select[i] = chosen.test(i) ? 1 : 0;
        }
        Work work = new Work(s, t, t.isIdentity() && q.minus(z).norm() == 0, true);
        work.left.assign(Storage.view(q));
        work.right.assign(Storage.view(z));
        return work.reorder(select);
    }

    /** The arrays that LAPACK overwrites. */
    private static final class Work {
        private static final int UNUSED = 0;

        private final int n;
        private final boolean complex;
        private final boolean standard;
        private final char job;
        private final Block s;
        private final Block t;
        private final Block left;
        private final Block right;
        private final double[] alpha;
        private final double[] alphaImaginary;
        private final double[] beta;

        Work(Matrix a, Matrix e, boolean standard, boolean vectors) {
            n = a.rows();
            this.standard = standard;
            complex = a.isComplex() || (e.isComplex() && !standard);
            job = vectors ? 'V' : 'N';
            s = Storage.copy(a, complex);
            t = standard ? Block.zeros(0, 0, complex) : Storage.copy(e, complex);
            int order = vectors ? n : 0;
            right = Block.zeros(order, order, complex);
            left = standard ? right : Block.zeros(order, order, complex);
            alpha = new double[2 * n];
            alphaImaginary = new double[n];
            beta = new double[2 * n];
        }

        Schur standard() {
            if (complex) {
                Lapack.require("zgees", job, 'N', UNUSED, n, s, UNUSED, alpha, right, WORK, new double[n], UNUSED);
            } else {
                Lapack.require("dgees", job, 'N', UNUSED, n, s, UNUSED, alpha, alphaImaginary, right, WORK, UNUSED);
            }
            return result();
        }

        Schur generalized() {
            // The multishift QZ of gges3 pays only on large pencils.
            String variant = n > 300 && job == 'V' ? "gges3" : "gges";
            if (complex) {
                Lapack.require(
                        "z" + variant,
                        job,
                        job,
                        'N',
                        UNUSED,
                        n,
                        s,
                        t,
                        UNUSED,
                        alpha,
                        beta,
                        left,
                        right,
                        WORK,
                        new double[8 * n],
                        UNUSED);
            } else {
                Lapack.require(
                        "d" + variant,
                        job,
                        job,
                        'N',
                        UNUSED,
                        n,
                        s,
                        t,
                        UNUSED,
                        alpha,
                        alphaImaginary,
                        beta,
                        left,
                        right,
                        WORK,
                        UNUSED);
            }
            return result();
        }

        Schur reorder(int[] select) {
            double[] unused = new double[2];
            int info;
            if (standard && complex) {
                info = Lapack.call("ztrsen", 'N', 'V', select, n, s, right, alpha, UNUSED, unused, unused, WORK);
            } else if (standard) {
                info = Lapack.call(
                        "dtrsen",
                        'N',
                        'V',
                        select,
                        n,
                        s,
                        right,
                        alpha,
                        alphaImaginary,
                        UNUSED,
                        unused,
                        unused,
                        WORK,
                        INTEGER_WORK);
            } else if (complex) {
                info = Lapack.call(
                        "ztgsen",
                        0,
                        1,
                        1,
                        select,
                        n,
                        s,
                        t,
                        alpha,
                        beta,
                        left,
                        right,
                        UNUSED,
                        unused,
                        unused,
                        unused,
                        WORK,
                        INTEGER_WORK);
            } else {
                info = Lapack.call(
                        "dtgsen",
                        0,
                        1,
                        1,
                        select,
                        n,
                        s,
                        t,
                        alpha,
                        alphaImaginary,
                        beta,
                        left,
                        right,
                        UNUSED,
                        unused,
                        unused,
                        unused,
                        WORK,
                        INTEGER_WORK);
            }
            if (info != 0) {
                throw new Breakdown("eigenvalues are too close to be reordered");
            }
            return result();
        }

        private Schur result() {
            List<Complex> alphas = new ArrayList<>();
            List<Complex> betas = new ArrayList<>();
            for (int i = 0; i < n; i++) {
                alphas.add(
                        complex
                                ? new Complex(alpha[2 * i], alpha[2 * i + 1])
                                : new Complex(alpha[i], alphaImaginary[i]));
                Complex denominator = complex ? new Complex(beta[2 * i], beta[2 * i + 1]) : Complex.of(beta[i]);
                betas.add(standard ? Complex.of(1) : denominator);
            }
            Matrix mass = standard ? Matrix.identity(n) : Storage.adopt(t);
            return new Schur(Storage.adopt(left), Storage.adopt(s), mass, Storage.adopt(right), alphas, betas);
        }
    }
}

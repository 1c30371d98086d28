package org.mateq.internal.linear;

import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.TriangularSylvester;

/** Solves {@code L(X) + C = 0} for any pencils, by Schur forms that serve any number of right sides. */
public final class BartelsStewart {
    private static final double PROBE_MARGIN = 30;

    private final SchurForm left;
    private final SchurForm right;
    private final SylvesterOperator triangular;

    /**
     * The eigenvalue of each pencil that together bring the operator closest to singular.
     *
     * @param gap how close, as a multiple of the rounding errors in the two eigenvalues
     */
    public record Resonance(Complex left, Complex right, double gap) {}

    private BartelsStewart(TimeDomain time, SchurForm left, SchurForm right, boolean lyapunov) {
        this.left = left;
        this.right = right;
        this.triangular = new SylvesterOperator(time, left.triangular(), right.triangular(), lyapunov);
    }

    public static BartelsStewart of(SylvesterOperator operator) {
        SchurForm left = SchurForm.of(operator.left());
        SchurForm right = operator.isLyapunov() ? left : SchurForm.of(operator.right());
        return new BartelsStewart(operator.time(), left, right, operator.isLyapunov());
    }

    /** The solver for the adjoint operator. */
    public BartelsStewart adjoint() {
        return new BartelsStewart(triangular.time(), left.adjoint(), right.adjoint(), triangular.isLyapunov());
    }

    /** The solution. A Lyapunov operator takes a Hermitian C, and gives an exactly Hermitian X. */
    public Matrix solve(Matrix constant) {
        Matrix reduced = triangular.sandwich(left.rows(), constant, right.rows());
        Matrix y = TriangularSylvester.solve(triangular.terms(), reduced.times(-1));
        return triangular.sandwich(left.columns(), triangular.isLyapunov() ? y.hermitianPart() : y, right.columns());
    }

    /**
     * About the most that a residual is magnified in an entry of X: a multiple of what a random one is, in triangular
     * coordinates. The multiple covers bad luck, which is likelier in few dimensions, and the balancing.
     */
    public double inverseNorm() {
        Matrix probe = Entries.probe(left.rows().rows(), right.rows().rows());
        double gain = TriangularSylvester.solve(triangular.terms(), probe).norm() / probe.norm();
        return PROBE_MARGIN * gain * left.magnification() * right.magnification();
    }

    public SchurForm leftForm() {
        return left;
    }

    /** The solver that takes any C, Hermitian or not. */
    public BartelsStewart unstructured() {
        return new BartelsStewart(triangular.time(), left, right, false);
    }

    public Resonance closestResonance() {
        Eigenvalues first = new Eigenvalues(left);
        Eigenvalues second = new Eigenvalues(right);
        int bestI = 0;
        int bestJ = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < first.alpha.length; i++) {
            for (int j = 0; j < second.alpha.length; j++) {
                double gap = gap(first, i, second, j);
                if (gap < smallest) {
                    smallest = gap;
                    bestI = i;
                    bestJ = j;
                }
            }
        }
        return new Resonance(
                Rounding.tidy(left.eigenvalue(bestI), left.triangular().scale()),
                Rounding.tidy(right.eigenvalue(bestJ), right.triangular().scale()),
                smallest);
    }

    /** The pivot that two eigenvalues give the triangular equation, over its uncertainty. */
    private double gap(Eigenvalues first, int i, Eigenvalues second, int j) {
        boolean continuous = triangular.time() == TimeDomain.CONTINUOUS;
        Complex withAlpha = (continuous ? second.beta[j] : second.alpha[j]).conjugate();
        Complex withBeta = (continuous ? second.alpha[j] : second.beta[j].times(-1)).conjugate();
        Complex pivot = first.alpha[i].times(withAlpha).plus(first.beta[i].times(withBeta));
        double uncertainty = first.alphaError * size(withAlpha)
                + first.betaError * size(withBeta)
                + size(first.alpha[i]) * (continuous ? second.betaError : second.alphaError)
                + size(first.beta[i]) * (continuous ? second.alphaError : second.betaError);
        return size(pivot) == 0 ? 0 : size(pivot) / uncertainty;
    }

    private static double size(Complex value) {
        return Math.abs(value.real()) + Math.abs(value.imaginary());
    }

    private static final class Eigenvalues {
        final Complex[] alpha;
        final Complex[] beta;
        final double alphaError;
        final double betaError;

        Eigenvalues(SchurForm form) {
            Pencil pencil = form.triangular();
            alpha = form.alpha().toArray(Complex[]::new);
            beta = form.beta().toArray(Complex[]::new);
            alphaError = Rounding.EPSILON * pencil.a().maxNorm();
            betaError =
                    pencil.e().isIdentity() ? 0 : Rounding.EPSILON * pencil.e().maxNorm();
        }
    }
}

package org.mateq.stochastic;

import java.util.List;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code A X E' + E X A' + sum Ni X Ni' + Q = 0}, the equation of the Gramians of bilinear systems and of systems with
 * multiplicative noise.
 *
 * <p>The system must be mean-square stable, since X is no Gramian otherwise. Q is Hermitian and E invertible. The
 * residual is the Frobenius norm of the left side over the sum of the norms of its four terms.
 */
public final class GeneralizedLyapunov {
    private final Pencil pencil;
    private final Couplings couplings;
    private final Matrix q;
    private final boolean transposed;

    private GeneralizedLyapunov(Pencil pencil, Couplings couplings, Matrix q, boolean transposed) {
        this.pencil = pencil;
        this.couplings = couplings;
        this.q = q;
        this.transposed = transposed;
    }

    /** The equation with {@code E = I}. */
    public static GeneralizedLyapunov of(StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix q) {
        Pencil pencil = pencilOf(a);
        Require.shapeLike("Q", q, "A", a);
        return new GeneralizedLyapunov(pencil, Couplings.of(terms, a), Require.hermitian("Q", q), false);
    }

    /** The equation of the reachability Gramian, with {@code Q = B B'}. */
    public static GeneralizedLyapunov ofInput(StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix b) {
        Pencil pencil = pencilOf(a);
        Require.rowsLike("B", b, "A", a);
        Matrix factor = Require.dense("B", b);
        return new GeneralizedLyapunov(pencil, Couplings.of(terms, a), factor.timesHermitian(factor.adjoint()), false);
    }

    /** The transposed equation of the observability Gramian, with {@code Q = C'C}. */
    public static GeneralizedLyapunov ofOutput(StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix c) {
        Require.columnsLike("C", c, "A", a);
        return ofInput(a, terms, Require.finite("C", c).adjoint()).transposed();
    }

    private static Pencil pencilOf(StoredMatrix a) {
        Require.square("A", a);
        Require.denseMemory(a, "generalized Lyapunov equation");
        return Pencil.of(Require.dense("A", a));
    }

    /** The equation with this mass matrix E. */
    public GeneralizedLyapunov withMass(StoredMatrix e) {
        Require.shapeLike("E", e, "A", pencil.a());
        Matrix mass = Require.dense("E", e);
        Require.invertible("E", mass, ", which an equation with N terms does not allow");
        return new GeneralizedLyapunov(new Pencil(pencil.a(), mass), couplings, q, transposed);
    }

    /** The equation with A', E' and Ni' for A, E and Ni. */
    public GeneralizedLyapunov transposed() {
        return new GeneralizedLyapunov(pencil, couplings, q, !transposed);
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public GeneralizedSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public GeneralizedSolution solve(Options options) {
        return solve(GeneralizedMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if the system is not mean-square stable
     * @throws org.mateq.NotConvergedException if the tolerance is not reached
     */
    public GeneralizedSolution solve(GeneralizedMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            boolean lagged = method == GeneralizedMethod.FIXED_POINT;
            String name = lagged ? "fixed-point" : "gmres";
            monitor.begin(name);
            NoisyOperator operator = operator();
            Splitting solver = Splitting.bySchurForm(operator);
            MeanSquare.Certificate certificate = MeanSquare.require(solver, monitor);
            Iteration iteration = lagged ? Iteration.linear(name, monitor) : Iteration.quadratic(name, monitor);
            Approximation answer = iteration.run(operator.at(q.times(0), q), current -> {
                Matrix correction = lagged
                        ? solver.solveDrift(current.residual())
                        : solver.solve(current.residual(), Iteration.forcing(current, monitor))
                                .x();
                return operator.at(current.x().plus(correction), q);
            });
            double residual = answer.residual().norm() + Rounding.EPSILON * answer.sizeOfTerms();
            ErrorBound bound = new ErrorBound(residual * certificate.inverseNorm(), true);
            return new GeneralizedSolution(answer.x(), bound, Iteration.conclude(answer, monitor));
        });
    }

    /** Judges any candidate, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges whether any candidate solves the equation to the tolerance, and whether that makes it a Gramian. */
    public Verdict check(StoredMatrix x, Options options) {
        Require.shapeLike("X", x, "A", q);
        Matrix candidate = Require.dense("X", x);
        return Monitor.run(options, _ -> {
            NoisyOperator operator = operator();
            double residual = operator.at(candidate.hermitianPart(), q).error();
            Judgement judgement = Judgement.ofHermitian(candidate, residual, options);
            return judgement.accepted()
                            && MeanSquare.certify(Splitting.bySchurForm(operator))
                                    .isEmpty()
                    ? judgement.rejected(
                            "X solves the equation but is no Gramian, as the system is not mean-square stable")
                    : judgement;
        });
    }

    private NoisyOperator operator() {
        return transposed
                ? NoisyOperator.of(TimeDomain.CONTINUOUS, pencil.adjoint(), couplings.adjoint())
                : NoisyOperator.of(TimeDomain.CONTINUOUS, pencil, couplings);
    }
}

package org.mateq.stochastic;

import java.util.List;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.meansquare.Couplings;
import org.mateq.internal.meansquare.MomentEquation;
import org.mateq.internal.noisy.NoisyProblem;
import org.mateq.internal.quadratic.QuadraticSolver;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A X + X A' + sum Ni X Ni' + (G X G') o (F X F') + Q = 0}, where o is the entrywise product. Its minimal
 * semidefinite solution is the reachability Gramian of {@code x' = A x + (G x) o (F x) + sum Ni x ui + B u}.
 *
 * <p>Q must be semidefinite. The residual is the Frobenius norm of the left side over the sum of the norms of its five
 * terms.
 */
public final class QuadraticBilinear {
    private final MomentEquation problem;

    private QuadraticBilinear(MomentEquation problem) {
        this.problem = problem;
    }

    /** The equation of a system that has only A, without N terms. */
    public static QuadraticBilinear of(LinearSystem system, StoredMatrix g, StoredMatrix f, StoredMatrix q) {
        return of(Part.requireOnly(system, "the quadratic-bilinear equation").a(), g, f, q);
    }

    /** The same with {@code Q = B B'}. */
    public static QuadraticBilinear ofInput(LinearSystem system, StoredMatrix g, StoredMatrix f) {
        return ofInput(
                Part.requireOnly(system, "the quadratic-bilinear equation").a(), g, f, system.b());
    }

    /** The equation without N terms. */
    public static QuadraticBilinear of(StoredMatrix a, StoredMatrix g, StoredMatrix f, StoredMatrix q) {
        Require.square("A", a);
        Require.denseMemory(a, "quadratic-bilinear equation");
        Require.shapeLike("G", g, "A", a);
        Require.shapeLike("F", f, "A", a);
        Require.shapeLike("Q", q, "A", a);
        return new QuadraticBilinear(new MomentEquation(
                Pencil.of(Require.dense("A", a)),
                new Couplings(List.of()),
                new Couplings(List.of(Require.finite("G", g))),
                new Couplings(List.of(Require.finite("F", f))),
                NoisyProblem.semidefinite("Q", q)));
    }

    /** The equation with {@code Q = B B'}. */
    public static QuadraticBilinear ofInput(StoredMatrix a, StoredMatrix g, StoredMatrix f, StoredMatrix b) {
        Require.rowsLike("B", b, "A", a);
        Require.denseMemory(a, "quadratic-bilinear equation");
        Matrix factor = Require.dense("B", b);
        return of(a, g, f, factor.timesHermitian(factor.adjoint()));
    }

    /**
     * The equation with these terms Ni.
     *
     * @deprecated use {@link #withTerms}
     */
    @Deprecated
    public QuadraticBilinear withBilinearTerms(List<? extends StoredMatrix> terms) {
        return withTerms(terms);
    }

    /** The equation with these bilinear terms Ni. */
    public QuadraticBilinear withTerms(List<? extends StoredMatrix> terms) {
        return new QuadraticBilinear(new MomentEquation(
                problem.pencil(), Couplings.of(terms, problem.pencil().a()), problem.g(), problem.f(), problem.q()));
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public QuadraticSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public QuadraticSolution solve(Options options) {
        return solve(QuadraticMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if the linear part is not mean-square stable, or Q is too large
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public QuadraticSolution solve(QuadraticMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            String name = Monitor.nameOf(method == QuadraticMethod.AUTO ? QuadraticMethod.DOUBLE_NEWTON : method);
            QuadraticSolver solver = new QuadraticSolver(problem, monitor);
            Ladder.Checked<Matrix> checked = solver.solve(
                    name,
                    switch (method) {
                        case FIXED_POINT -> solver::fixedPoint;
                        case NEWTON_GMRES -> solver::newtonGmres;
                        case NEWTON_ADI -> solver::newtonAdi;
                        case AUTO, DOUBLE_NEWTON -> solver::doubleNewton;
                    });
            return new QuadraticSolution(checked.answer(), checked.report());
        });
    }

    /** Judges whether any candidate is the minimal semidefinite solution, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges any candidate against the tolerance of the options. */
    public Verdict check(StoredMatrix x, Options options) {
        Require.shapeLike("X", x, "A", problem.q());
        Matrix candidate = Require.dense("X", x);
        return Monitor.run(options, monitor -> new QuadraticSolver(problem, monitor).check(candidate, options));
    }
}

package org.mateq.internal.quadratic;

import java.util.function.UnaryOperator;
import org.mateq.NoSolutionException;
import org.mateq.Report;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.meansquare.Approximation;
import org.mateq.internal.meansquare.Iteration;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.meansquare.NoisyOperator;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.linalg.Matrix;

/**
 * The methods of Yu, Dong and Tang. The equation is convex, so their iterates rise and stay below every semidefinite
 * solution, and the derivative is stable there. An iterate with an unstable derivative shows that there is no solution.
 */
public final class QuadraticSolver {
    /** A derivative that is unstable at X but stable this share below it counts as semi-stable. */
    private static final double SEMI_STABLE_BAND = 1e-5;

    private static final double DOUBLE_STEP_TOLERANCE = 1e-13;

    private final QuadraticProblem problem;
    private final Monitor monitor;
    private final Splitting linear;
    private int steps;

    public QuadraticSolver(QuadraticProblem problem, Monitor monitor) {
        this.problem = problem;
        this.monitor = monitor;
        linear = Splitting.bySchurForm(problem.linearPart());
    }

    /** Runs a method from 0, and checks its answer. */
    public Ladder.Checked<Matrix> solve(UnaryOperator<Approximation> method) {
        MeanSquare.require(linear, monitor);
        Approximation answer = method.apply(problem.at(problem.q().times(0)));
        boolean minimal = isMinimal(answer);
        Report report = Iteration.conclude(answer, monitor);
        if (!minimal) {
            throw monitor.notConverged(
                    "the solution that was found is not the minimal semidefinite one", answer.x(), answer.error());
        }
        return new Ladder.Checked<>(answer.x(), report);
    }

    public Approximation fixedPoint(Approximation start) {
        return Iteration.linear("fixed point", monitor).run(start, this::fixedPointStep);
    }

    public Approximation newtonGmres(Approximation start) {
        return Iteration.quadratic("newton", monitor).run(start, current -> rise(current, gmresStep(current)));
    }

    public Approximation newtonAdi(Approximation start) {
        DenseAdi adi = new DenseAdi(problem.a());
        return Iteration.quadratic("newton", monitor).run(start, current -> {
            NoisyOperator derivative = derivativeAt(current.x()).operator();
            return rise(current, adi.solve(derivative, current.residual(), Iteration.forcing(current, monitor)));
        });
    }

    public Approximation doubleNewton(Approximation start) {
        return Iteration.quadratic("newton", monitor).run(start, this::doubleStep, this::isLanded);
    }

    private Approximation fixedPointStep(Approximation current) {
        Approximation next = problem.at(current.x().plus(linear.solveDrift(current.residual())));
        // The residual grows only when the iterates run away; a slow escape is looked for now and then.
        if (next.residual().norm() > 2 * current.residual().norm() || Integer.bitCount(++steps) == 1) {
            requireBelowSolution(next);
        }
        return next;
    }

    private Matrix gmresStep(Approximation current) {
        return derivativeAt(current.x())
                .solve(current.residual(), Math.min(1e-7, current.error() + 1e-12))
                .x();
    }

    /** Staying on the double step would reflect the error, so it is taken only if it ends the iteration. */
    private Approximation doubleStep(Approximation current) {
        Matrix step = gmresStep(current);
        Approximation single = rise(current, step);
        Approximation doubled = problem.at(current.x().plus(2, step));
        return isLanded(doubled) && doubled.error() < single.error() ? doubled : single;
    }

    private boolean isLanded(Approximation iterate) {
        return iterate.error() <= monitor.tolerance(DOUBLE_STEP_TOLERANCE);
    }

    private Approximation rise(Approximation current, Matrix step) {
        Approximation next = problem.at(current.x().plus(step));
        boolean rising = MeanSquare.isSemidefinite(step, 1e-6 * step.norm());
        if (!rising || !(next.residual().norm() < current.residual().norm())) {
            requireBelowSolution(current);
        }
        return next;
    }

    private void requireBelowSolution(Approximation iterate) {
        if (!(iterate.error() <= 1e-12) && !isStableAt(iterate.x())) {
            throw new NoSolutionException(
                    "Q is too large for the quadratic term: the iterates, which lie below every semidefinite solution, grow without bound; scale the input down");
        }
    }

    /** A semidefinite solution is minimal if its derivative is stable, or on the verge of it. */
    public boolean isMinimal(Approximation solution) {
        Matrix x = solution.x();
        if (!MeanSquare.isSemidefinite(x, Math.max(Rounding.USABLE_RESIDUAL, 10 * solution.error()) * x.norm())) {
            return false;
        }
        if (isStableAt(x.times(1 + SEMI_STABLE_BAND))) {
            return true;
        }
        monitor.warn("the equation is on the verge of having no solution, so X may have only half its digits");
        return isStableAt(x.times(1 - SEMI_STABLE_BAND));
    }

    private boolean isStableAt(Matrix x) {
        return MeanSquare.certify(derivativeAt(x)).isPresent();
    }

    private Splitting derivativeAt(Matrix x) {
        return problem.derivativeAt(x, linear);
    }
}

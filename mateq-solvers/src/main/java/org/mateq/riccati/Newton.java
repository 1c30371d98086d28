package org.mateq.riccati;

import org.mateq.internal.Correction;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Newton's method with Benner and Byers's line search. Its residuals are summed in extended precision, so it removes
 * the error of X and not only its residual, even in an ill-conditioned equation.
 */
final class Newton {
    private static final int MOST_STEPS = 50;
    private static final int MOST_STALLS = 3;
    private static final int SMITH_BUDGET = 14;

    private final Monitor monitor;
    private boolean smithConverges = true;

    Newton(Monitor monitor) {
        this.monitor = monitor;
    }

    /** The cost matrix of a stabilizing gain, from which the method converges monotonically. */
    Iterate costOf(RiccatiProblem problem, Matrix gain) {
        Matrix cross = problem.s().times(gain);
        Matrix weight =
                problem.q().plus(gain.adjoint().timesHermitian(problem.r().times(gain)));
        SylvesterOperator loop = SylvesterOperator.lyapunov(
                problem.time(), problem.closedLoop(gain).adjoint());
        return Iterate.at(problem, solve(loop, weight.minus(cross.plus(cross.adjoint()))));
    }

    /** The iterate of least error that the method reaches from this one. */
    Refinement.Estimated<Iterate> refine(Iterate start) {
        Correction steps = new Correction("newton", monitor.maxIterations(MOST_STEPS), MOST_STALLS, monitor);
        return new Refinement<Iterate>(this::correction, Newton::advance, steps).polish(start);
    }

    /** A step from a singular linearization overflows. That ends the refinement, and the iterate before it stands. */
    Matrix correction(Iterate iterate) {
        return Double.isFinite(iterate.gain().norm())
                ? solve(iterate.linearization(), iterate.residual())
                : iterate.residual();
    }

    static Matrix correctionBySchur(Iterate iterate) {
        return BartelsStewart.of(iterate.linearization()).solve(iterate.residual());
    }

    private Matrix solve(SylvesterOperator operator, Matrix constant) {
        if (!Double.isFinite(operator.left().a().norm())) {
            throw new Breakdown("the gain overflowed the range of double precision");
        }
        if (smithConverges) {
            try {
                return new SquaredSmith(operator, SMITH_BUDGET).correction(constant);
            } catch (Breakdown tooSlow) {
                smithConverges = false;
            }
        }
        return BartelsStewart.of(operator).solve(constant);
    }

    /** No relative error shrinks on the way to {@code X = 0}, so a step that nearly lands there is taken the whole way. */
    private static Iterate advance(Iterate from, Matrix direction) {
        RiccatiProblem problem = from.problem();
        boolean vanishes = from.x().plus(direction).norm() < 1e-3 * from.x().norm();
        return vanishes && problem.q().norm() + problem.s().norm() == 0
                ? Iterate.atZero(problem)
                : lineSearch(from, direction);
    }

    /** Along the direction the residual is {@code (1 - t) F - t^2 V}, exactly so in continuous time. */
    private static Iterate lineSearch(Iterate from, Matrix direction) {
        RiccatiProblem problem = from.problem();
        Matrix curvature = from.curvature(direction.times(
                problem.isContinuous() ? problem.e() : from.closedLoop().a()));
        double size = from.residual().norm();
        double ratio = curvature.norm() / size;
        // Near the solution the residual is mostly rounding, and minimizing it would spoil the step.
        if (ratio > 0.01 && direction.norm() > 1e-3 * from.x().norm()) {
            double alignment = from.residual().times(1 / size).dot(curvature) / size;
            Iterate searched = from.movedTo(from.x().plus(bestLength(alignment, ratio * ratio), direction));
            if (searched.residual().norm() < curvature.norm()) {
                return searched;
            }
        }
        return from.movedTo(from.x().plus(direction));
    }

    /** Minimizes the squared residual. Lengths near 0 would stagnate, and those near 2 may lose stability. */
    private static double bestLength(double alignment, double squaredRatio) {
        double best = 1;
        double least = squaredRatio;
        for (int hundredths = 10; hundredths <= 190; hundredths++) {
            double t = hundredths / 100.0;
            double value = (1 - t) * (1 - t) - 2 * alignment * (1 - t) * t * t + squaredRatio * t * t * t * t;
            if (value < least) {
                least = value;
                best = t;
            }
        }
        return best;
    }
}

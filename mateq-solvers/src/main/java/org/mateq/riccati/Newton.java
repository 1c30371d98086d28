package org.mateq.riccati;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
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

    /** After a step this small, the next would be lost in rounding. */
    private static final double LAST_STEP = 1e-11;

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

    /** The best iterate that the method reaches from this one. */
    Iterate refine(Iterate start) {
        Iterate current = start.precise();
        Iterate best = current;
        double previousSize = Double.POSITIVE_INFINITY;
        int stalls = 0;
        for (int k = 0; k < monitor.maxIterations(MOST_STEPS) && stalls < MOST_STALLS; k++) {
            if (!(current.relativeResidual() > monitor.tolerance(0))) {
                break;
            }
            Matrix direction = solve(current.linearization(), current.residual());
            double size = Rounding.ratio(direction.norm(), current.x().norm());
            Iterate next = lineSearch(current, direction);
            if (size <= LAST_STEP
                    && next.relativeResidual()
                            <= monitor.tolerance(Rounding.target(next.x().rows()))) {
                monitor.step("newton", next.relativeResidual());
                return next;
            }
            next = next.precise();
            monitor.step("newton", next.relativeResidual());

            // At the rounding level the residual is noise, and only a shrinking step shows progress.
            boolean shrinking = size < 0.9 * previousSize;
            boolean falling = next.relativeResidual() < 0.9 * current.relativeResidual();
            if (next.relativeResidual() < best.relativeResidual()
                    || (shrinking && size < 1e-4 && next.isAtRoundingLevel())) {
                best = next;
            }
            if (!falling && (!shrinking || size <= LAST_STEP)) {
                stalls += size <= LAST_STEP ? MOST_STALLS : 1;
            }
            previousSize = size;
            current = next;
        }
        return best;
    }

    private Matrix solve(SylvesterOperator operator, Matrix constant) {
        if (smithConverges) {
            try {
                return new SquaredSmith(operator, SMITH_BUDGET).solve(constant, 1e-8, Monitor.silent());
            } catch (Breakdown tooSlow) {
                smithConverges = false;
            }
        }
        return BartelsStewart.of(operator).solve(constant);
    }

    /** Along the direction the residual is {@code (1 - t) F - t^2 V}, exactly so in continuous time. */
    private static Iterate lineSearch(Iterate from, Matrix direction) {
        RiccatiProblem problem = from.problem();
        Matrix curvature = from.curvature(direction.times(
                problem.isContinuous() ? problem.e() : from.closedLoop().a()));
        double size = from.residual().norm();
        double ratio = curvature.norm() / size;
        if (ratio > 0.01) {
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

package org.mateq.transport;

import java.util.Optional;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.transport.NareProblem.Iterate;

/** Chooses the shift, runs a method and checks its answer. */
final class NareSolver {
    private static final int MOST_DOUBLINGS = 80;
    private static final int LARGE = 128;
    private static final double ACCURATE = 1e-13;

    /** The residual from which an iteration may go on with the shifted equation, where it is no longer monotone. */
    private static final double CLOSE = 1e-4;

    private final NareProblem original;
    private final Monitor monitor;
    private final boolean transposed;
    private final NareProblem plain;
    private final Optional<NareProblem> shifted;
    private final double target;

    NareSolver(NareProblem problem, Regime regime, Monitor monitor) {
        this.original = problem;
        this.monitor = monitor;
        transposed = regime.canShift() && regime.drift() < 0;
        plain = transposed ? problem.transposed() : problem;
        Regime oriented = transposed ? regime.transposed() : regime;
        shifted = regime.canShift() ? Optional.of(plain.shifted(oriented.v1(), oriented.v2())) : Optional.empty();
        target = monitor.tolerance(2 * Rounding.EPSILON);
        if (regime.isNearCritical() && !regime.canShift()) {
            monitor.warn("the equation is nearly critical, so X may have as few as half its digits");
        }
    }

    Ladder.Checked<Iterate> solve(NareMethod method) {
        return switch (method) {
            case AUTO -> automatically();
            case DOUBLING, ONE_PARAMETER_DOUBLING ->
                ladder().attempt(Monitor.nameOf(method), () -> byDoubling(method))
                        .conclude();
            case NEWTON -> solve(Corrections.newton());
            case FIXED_POINT -> solve(Corrections.fixedPoint(plain));
        };
    }

    Ladder.Checked<Iterate> solve(Corrections corrections) {
        return ladder().attempt(corrections.stage(), () -> by(corrections)).conclude();
    }

    private Ladder<Iterate> ladder() {
        return new Ladder<>(monitor, answer -> Minimality.judge(answer, Judgement.of(answer, monitor)), Iterate::x);
    }

    private Ladder.Checked<Iterate> automatically() {
        Ladder<Iterate> ladder = ladder();
        if (Math.min(plain.b().rows(), plain.b().columns()) >= LARGE) {
            boolean narrow = MixedPrecision.suits(plain);
            ladder.shortcut(narrow ? "doubling" : "anderson", () -> quickly(narrow));
        }
        ladder.attempt("doubling", () -> byDoubling(NareMethod.DOUBLING));
        if (!ladder.hasAnswer()) {
            ladder.fallBack("newton", "Newton's method took over from doubling,", () -> by(Corrections.newton()));
        }
        return ladder.conclude();
    }

    /** The fast paths for large equations. */
    private Iterate quickly(boolean narrow) {
        NareProblem problem = shifted.orElse(plain);
        Iterate found = narrow
                ? MixedPrecision.solve(problem, plain, monitor)
                : AcceleratedFixedPoint.solve(problem, plain, monitor);
        return shifted.isEmpty() && Minimality.leastEntry(found.x()) >= 0 ? found : restored(found.x());
    }

    private Iterate byDoubling(NareMethod method) {
        double alpha = MMatrix.largestOnDiagonal(plain.a());
        double beta = MMatrix.largestOnDiagonal(plain.d());
        if (method == NareMethod.ONE_PARAMETER_DOUBLING || alpha == 0 || beta == 0) {
            alpha = Math.max(alpha, beta) > 0 ? Math.max(alpha, beta) : 1;
            beta = alpha;
        }
        NareProblem problem = shifted.orElse(plain);
        Matrix x = new AlternatingDoubling(problem, alpha, beta)
                .run(target, monitor.maxIterations(MOST_DOUBLINGS), monitor);
        Iterate answer = restored(x);
        if (answer.relativeResidual() > monitor.tolerance(ACCURATE) && answer.relativeResidual() < CLOSE) {
            answer = restored(
                    Corrections.newton().run(problem.at(x), target, monitor).x());
        }
        return answer;
    }

    private Iterate by(Corrections corrections) {
        Iterate iterate = corrections.run(plain.atZero(), shifted.isPresent() ? CLOSE : target, monitor);
        if (shifted.isPresent() && iterate.relativeResidual() <= CLOSE) {
            iterate = corrections.run(shifted.get().at(iterate.x()), target, monitor);
        }
        return restored(iterate.x());
    }

    /** The iterate for the user's equation, without the negative entries that rounding leaves in place of zeros. */
    private Iterate restored(Matrix x) {
        Matrix nonnegative = x.plus(x.abs()).times(0.5);
        return original.at(transposed ? nonnegative.adjoint() : nonnegative);
    }
}

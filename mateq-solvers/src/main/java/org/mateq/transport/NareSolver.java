package org.mateq.transport;

import java.util.Optional;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.transport.NareProblem.Iterate;

/** Chooses the shift, runs a method and checks its answer. */
final class NareSolver {
    private static final int MOST_DOUBLINGS = 80;
    private static final int LARGE = 128;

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

    Iterate solve(NareMethod method) {
        return switch (method) {
            case AUTO -> automatically();
            case DOUBLING, ONE_PARAMETER_DOUBLING -> byDoubling(method);
            case NEWTON -> by(Corrections.newton());
            case FIXED_POINT -> by(Corrections.fixedPoint(plain));
        };
    }

    private Iterate automatically() {
        Optional<Iterate> quick = quickly();
        if (quick.isPresent()) {
            return quick.get();
        }
        String cause;
        try {
            Iterate answer = byDoubling(NareMethod.DOUBLING);
            if (monitor.isUsable(answer)) {
                return answer;
            }
            cause = monitor.shortfall(answer.relativeResidual());
        } catch (Breakdown breakdown) {
            cause = breakdown.getMessage();
        }
        monitor.warn("Newton's method took over from doubling, because " + cause);
        return by(Corrections.newton());
    }

    /** The fast paths for large equations, which prove nothing on the way and may give up. */
    private Optional<Iterate> quickly() {
        if (Math.min(plain.b().rows(), plain.b().columns()) < LARGE) {
            return Optional.empty();
        }
        boolean narrow = MixedPrecision.suits(plain);
        monitor.begin(narrow ? "doubling" : "anderson");
        try {
            NareProblem problem = shifted.orElse(plain);
            Iterate found = narrow
                    ? MixedPrecision.solve(problem, plain, monitor)
                    : AcceleratedFixedPoint.solve(problem, plain, monitor);
            boolean isFinal = shifted.isEmpty() && Minimality.leastEntry(found.x()) >= 0;
            return Optional.of(isFinal ? found : restored(found.x()))
                    .filter(monitor::isAccurate)
                    .map(this::checked);
        } catch (Breakdown breakdown) {
            return Optional.empty();
        }
    }

    private Iterate byDoubling(NareMethod method) {
        monitor.begin(Monitor.nameOf(method));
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
        if (!monitor.isAccurate(answer) && answer.relativeResidual() < CLOSE) {
            answer = restored(
                    Corrections.newton().run(problem.at(x), target, monitor).x());
        }
        return checked(answer);
    }

    Iterate by(Corrections corrections) {
        monitor.begin(corrections.stage());
        Iterate iterate = corrections.run(plain.atZero(), shifted.isPresent() ? CLOSE : target, monitor);
        if (shifted.isPresent() && iterate.relativeResidual() <= CLOSE) {
            iterate = corrections.run(shifted.get().at(iterate.x()), target, monitor);
        }
        return checked(restored(iterate.x()));
    }

    /** The iterate for the user's equation, without the negative entries that rounding leaves in place of zeros. */
    private Iterate restored(Matrix x) {
        Matrix nonnegative = x.plus(x.abs()).times(0.5);
        return original.at(transposed ? nonnegative.adjoint() : nonnegative);
    }

    private Iterate checked(Iterate answer) {
        if (monitor.isUsable(answer)) {
            Minimality.objection(answer).ifPresent(objection -> {
                throw new Breakdown(objection);
            });
        }
        return answer;
    }
}

package org.mateq.transport;

import java.util.Optional;
import java.util.function.Function;
import org.mateq.Options;
import org.mateq.internal.Correction;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.transport.NareProblem.Iterate;

/** Chooses the shift, runs a method and checks its answer. */
final class NareSolver {
    private static final int MOST_DOUBLINGS = 80;
    private static final int MOST_REFINEMENTS = 8;
    private static final int LARGE = 128;
    private static final double ACCURATE = 1e-13;

    /** The residual from which an iteration may go on with the shifted equation, where it is no longer monotone. */
    private static final double CLOSE = 1e-4;

    private final ScaledNare equation;
    private final Monitor monitor;
    private final boolean transposed;
    private final NareProblem plain;
    private final Optional<NareProblem> shifted;
    private final double target;

    NareSolver(ScaledNare equation, Monitor monitor) {
        NareProblem problem = equation.problem();
        Regime regime = equation.regime();
        this.equation = equation;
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

    /** X in the user's units. */
    Ladder.Checked<Matrix> solve(NareMethod method) {
        return switch (method) {
            case AUTO -> automatically();
            case DOUBLING, ONE_PARAMETER_DOUBLING ->
                conclude(ladder().attempt(Monitor.nameOf(method), () -> byDoubling(method)));
            case NEWTON -> conclude(ladder().attempt("newton", this::byNewton));
            case FIXED_POINT -> solve(Corrections.fixedPoint(plain));
        };
    }

    Ladder.Checked<Matrix> solve(Corrections corrections) {
        return conclude(ladder().attempt(corrections.stage(), () -> finished(by(corrections), false)));
    }

    /** Judges a candidate from elsewhere. */
    Judgement check(Matrix users, Options options) {
        Iterate iterate = equation.problem().at(equation.scaled(users)).precise();
        double residual = equation.isScaled()
                ? equation.users().at(users).precise().relativeResidual()
                : iterate.relativeResidual();
        return Minimality.judge(iterate, Judgement.ofResidual(iterate.relativeResidual(), options))
                .then(minimal -> {
                    Iterate working =
                            shifted.orElse(plain).at(transposed ? iterate.x().adjoint() : iterate.x());
                    return minimal.besideRefined(estimated(working, false).error() / 2, 0, monitor);
                })
                .showing(residual);
    }

    private Ladder<Estimated<Iterate>> ladder() {
        return new Ladder<>(monitor, this::judge, this::usersX);
    }

    private Judgement judge(Estimated<Iterate> answer) {
        Iterate iterate = answer.candidate();
        return Minimality.judge(iterate, Judgement.of(iterate, monitor))
                .then(minimal -> minimal.estimating(answer.error()))
                .showing(equation.usersResidual(iterate));
    }

    private Matrix usersX(Estimated<Iterate> answer) {
        return equation.inUsersUnits(answer.candidate().x());
    }

    private Ladder.Checked<Matrix> conclude(Ladder<Estimated<Iterate>> ladder) {
        return ladder.conclude().map(this::usersX);
    }

    private Ladder.Checked<Matrix> automatically() {
        Ladder<Estimated<Iterate>> ladder = ladder();
        if (Math.min(plain.b().rows(), plain.b().columns()) >= LARGE) {
            boolean narrow = MixedPrecision.suits(plain);
            ladder.shortcut(narrow ? "doubling" : "anderson", () -> quickly(narrow));
        }
        ladder.attempt("doubling", () -> byDoubling(NareMethod.DOUBLING));
        if (!ladder.hasAnswer()) {
            ladder.fallBack("newton", "Newton's method took over from doubling,", this::byNewton);
        }
        return conclude(ladder);
    }

    /** The fast paths for large equations. */
    private Estimated<Iterate> quickly(boolean narrow) {
        NareProblem problem = shifted.orElse(plain);
        Iterate found = narrow
                ? MixedPrecision.solve(problem, plain, monitor)
                : AcceleratedFixedPoint.solve(problem, plain, monitor);
        if (!(found.relativeResidual() <= monitor.tolerance(10 * ACCURATE))) {
            throw new Breakdown("the fast path stopped short");
        }
        return finished(found, true);
    }

    private Estimated<Iterate> byDoubling(NareMethod method) {
        double alpha = MMatrix.largestOnDiagonal(plain.a());
        double beta = MMatrix.largestOnDiagonal(plain.d());
        if (method == NareMethod.ONE_PARAMETER_DOUBLING || alpha == 0 || beta == 0) {
            alpha = Math.max(alpha, beta) > 0 ? Math.max(alpha, beta) : 1;
            beta = alpha;
        }
        NareProblem problem = shifted.orElse(plain);
        Matrix x = new AlternatingDoubling(problem, alpha, beta)
                .run(target, monitor.maxIterations(MOST_DOUBLINGS), monitor);
        Iterate answer = problem.at(x);
        if (answer.relativeResidual() > monitor.tolerance(ACCURATE) && answer.relativeResidual() < CLOSE) {
            answer = Corrections.newton().run(answer, target, monitor);
        }
        return finished(answer, true);
    }

    private Estimated<Iterate> byNewton() {
        return finished(by(Corrections.newton()), true);
    }

    private Iterate by(Corrections corrections) {
        Iterate iterate = corrections.run(plain.atZero(), shifted.isPresent() ? CLOSE : target, monitor);
        if (shifted.isPresent() && iterate.relativeResidual() <= CLOSE) {
            iterate = corrections.run(shifted.get().at(iterate.x()), target, monitor);
        }
        return iterate;
    }

    /** Takes an iterate of the equation that the methods work on to one of the unshifted, untransposed equation. */
    private Estimated<Iterate> finished(Iterate working, boolean mayRefine) {
        Estimated<Iterate> answer =
                monitor.isUsable(working) ? estimated(working, mayRefine) : new Estimated<>(working, 1);
        Matrix x = answer.candidate().x();
        if (shifted.isEmpty() && Minimality.leastEntry(x) >= 0) {
            return answer;
        }
        // Rounding leaves negative entries in place of zeros.
        Matrix nonnegative = x.plus(x.abs()).times(0.5);
        return new Estimated<>(equation.problem().at(transposed ? nonnegative.adjoint() : nonnegative), answer.error());
    }

    private Estimated<Iterate> estimated(Iterate working, boolean mayRefine) {
        double rough = NareError.of(working);
        if (rough <= Math.max(Refinement.NEGLIGIBLE_ERROR, monitor.tolerance(0))) {
            return new Estimated<>(working, rough);
        }
        Function<Iterate, Matrix> newton = Corrections.newton().correction();
        if (mayRefine) {
            return new Refinement<>(newton, Iterate::plus, new Correction("refinement", MOST_REFINEMENTS, 1, monitor))
                    .polish(working);
        }
        Iterate precise = working.precise();
        double correction = precise.residual().norm() == 0 ? 0 : Refinement.errorOf(working, newton.apply(precise));
        return new Estimated<>(working, 2 * correction + Rounding.EPSILON);
    }
}

package org.mateq.internal.noisy;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.meansquare.Iteration;
import org.mateq.internal.meansquare.MomentEquation;
import org.mateq.internal.meansquare.NoisyOperator;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The methods for the stochastic Riccati equations in both time domains, and the check of their answers. */
public final class NoisySolver {
    /** The relative change in X at which a hybrid leaves the fixed-point iteration. */
    private static final double SWITCH = 0.01;

    private static final int SMALLEST_FOR_ANDERSON = 32;
    private static final int VALUE_STEPS_PER_TEST = 10;
    private static final int VALUE_STEPS_BEFORE_DOUBT = 2000;

    private final NoisyProblem problem;
    private final Hints hints;
    private final Monitor monitor;
    private final ScaledNoisy scaled;
    private final NoisyJudge judge;
    private final Ladder<NoisyJudge.Answer> ladder;
    private boolean knownStabilizable;
    private double lastChange = Double.POSITIVE_INFINITY;
    private int valueSteps;

    private NoisySolver(NoisyProblem users, Hints hints, Monitor monitor) {
        scaled = ScaledNoisy.of(users);
        problem = scaled.problem();
        this.hints = hints.in(scaled);
        this.monitor = monitor;
        judge = new NoisyJudge(scaled, monitor);
        ladder = new Ladder<>(monitor, NoisyJudge.Answer::judgement, NoisyJudge.Answer::x);
    }

    /** X and K for the user's system. */
    public record Answer(Matrix x, Matrix gain) {}

    /** The method makes the solver's attempts. */
    public static Ladder.Checked<Answer> solve(
            NoisyProblem problem, Hints hints, Consumer<NoisySolver> method, Options options) {
        return Monitor.run(options, monitor -> new NoisySolver(problem, hints, monitor).run(method));
    }

    private Ladder.Checked<Answer> run(Consumer<NoisySolver> method) {
        Supplier<Ladder.Checked<NoisyJudge.Answer>> attempts = () -> {
            method.accept(this);
            return ladder.conclude(this::requireStabilizable);
        };
        return Iteration.inUnits(scaled::usersX, attempts)
                .map(found -> new Answer(scaled.usersX(found.x()), scaled.usersGain(found.gain())));
    }

    /** No relative residual shows that an iteration has reached 0, so that solution is recognized at once. */
    public void attempt(String name, Supplier<NoisyIterate> method) {
        ladder.attempt(name, () -> judge.judge(Stabilizer.costless(problem).orElseGet(method)));
    }

    public static Verdict check(NoisyProblem problem, StoredMatrix x, Options options) {
        Matrix candidate = problem.square("X", x);
        return Monitor.run(
                options, monitor -> new NoisyJudge(ScaledNoisy.of(problem), monitor).check(candidate, options));
    }

    /** Anderson's method, where it may save time. */
    public void tryAnderson() {
        if (problem.order() >= SMALLEST_FOR_ANDERSON && hints.x() == null && hints.gain() == null) {
            ladder.shortcut("anderson", () -> judge.judge(new Anderson(monitor).run(Stabilizer.firstGuess(problem))));
        }
    }

    public NoisyIterate fixedPoint() {
        return Iteration.linear("fixed point", monitor).run(givenOrZero(), this::fixedPointStep);
    }

    /** The fixed-point iteration, until it has slowed down and its gain is stabilizing. */
    public NoisyIterate roughFixedPoint() {
        Predicate<NoisyIterate> isNear =
                current -> lastChange <= SWITCH * current.x().norm() && current.isStabilizing();
        return Iteration.linear("fixed point", monitor).run(givenOrZero(), this::fixedPointStep, isNear);
    }

    private NoisyIterate fixedPointStep(NoisyIterate current) {
        NoisyIterate next = current.afterFixedPointStep();
        double change = next.x().minus(current.x()).norm();
        if (change >= lastChange && next.relativeResidual() > Rounding.USABLE_RESIDUAL) {
            requireStabilizable();
        }
        lastChange = change;
        return next;
    }

    /** Newton's method, with each step a series of Lyapunov equations that are solved by doubling. */
    public NoisyIterate newton(NoisyIterate start) {
        return Iteration.quadratic("newton", monitor).run(start, current -> {
            Splitting solver = Splitting.byDoubling(current.policy().operator());
            return current.plus(solver.solveByLagging(current.residual(), Iteration.forcing(current, monitor)));
        });
    }

    public NoisyIterate newtonGmres(NoisyIterate start) {
        return Iteration.quadratic("newton", monitor).run(start, current -> {
            Splitting solver = current.policy().solver();
            return current.plus(solver.solve(current.residual(), Iteration.forcing(current, monitor))
                    .x());
        });
    }

    /** Newton's method with only the first Lyapunov equation of each series. Doubling needs a stable drift. */
    public NoisyIterate modifiedNewton(NoisyIterate start) {
        return Iteration.linear("modified newton", monitor).run(start, current -> {
            NoisyOperator loop = current.policy().operator();
            return loop.driftStability() instanceof Stability.Stable
                    ? current.plus(Splitting.byDoubling(loop).solveDrift(current.residual()))
                    : fixedPointStep(current);
        });
    }

    public NoisyIterate policyIteration(NoisyIterate start) {
        return Iteration.quadratic("policy iteration", monitor).run(start, this::costOfGain);
    }

    /** Policy iteration in which value iteration finds the cost of each gain. */
    public NoisyIterate policyByValue() {
        ValueIteration evaluation = new ValueIteration(scaled, hints, Monitor.silent());
        Function<Matrix, NoisyIterate> costOf = gain -> {
            MomentEquation cost =
                    new Policy(problem, gain).equation(problem.weights().under(gain));
            return new NoisyIterate(
                    problem, evaluation.run(cost::at, _ -> false).x());
        };
        NoisyIterate start =
                costOf.apply(givenGain().orElseGet(() -> stabilizingStart().gain()));
        return Iteration.quadratic("policy iteration", monitor).run(start, current -> costOf.apply(current.gain()));
    }

    /** Value iteration to the end, or only until its gain is stabilizing. */
    public NoisyIterate valueIteration(boolean untilStabilizing) {
        return new ValueIteration(scaled, hints, monitor).run(x -> new NoisyIterate(problem, x), current -> {
            if (++valueSteps == VALUE_STEPS_BEFORE_DOUBT) {
                requireStabilizable();
            }
            return untilStabilizing && valueSteps % VALUE_STEPS_PER_TEST == 0 && current.isStabilizing();
        });
    }

    /** The cost of a stabilizing gain lies above the solution, and the Newton methods descend from it. */
    public NoisyIterate costOfGain(NoisyIterate current) {
        return current.movedTo(current.policy().cost(problem.weights().under(current.gain())));
    }

    /** An iterate with a stabilizing gain: X0 if it is one, or else the cost of K0, or else one that is searched for. */
    public NoisyIterate stabilizingStart() {
        if (hints.x() != null) {
            NoisyIterate warm = givenOrZero();
            if (warm.isStabilizing()) {
                return warm;
            }
            monitor.warn("the gain of X0 is not mean-square stabilizing, so X0 was not used");
        }
        return givenGain()
                .map(gain -> new NoisyIterate(
                        problem,
                        new Policy(problem, gain).cost(problem.weights().under(gain))))
                .orElseGet(() -> Stabilizer.find(problem, monitor));
    }

    private Optional<Matrix> givenGain() {
        Matrix gain = hints.gain();
        if (gain != null) {
            new Policy(problem, gain).requireStable();
        }
        return Optional.ofNullable(gain);
    }

    private NoisyIterate givenOrZero() {
        return new NoisyIterate(problem, Objects.requireNonNullElseGet(hints.x(), problem::zero));
    }

    private void requireStabilizable() {
        if (!knownStabilizable) {
            Stabilizer.find(problem, Monitor.silent());
            knownStabilizable = true;
        }
    }
}

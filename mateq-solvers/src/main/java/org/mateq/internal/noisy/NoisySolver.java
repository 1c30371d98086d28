package org.mateq.internal.noisy;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.meansquare.Iteration;
import org.mateq.internal.meansquare.NoisyOperator;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.internal.system.ExplicitSystem;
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
    private final Ladder<NoisyIterate> ladder;
    private boolean knownStabilizable;
    private double lastChange = Double.POSITIVE_INFINITY;
    private int valueSteps;

    private NoisySolver(NoisyProblem problem, Hints hints, Monitor monitor) {
        this.problem = problem;
        this.hints = hints;
        this.monitor = monitor;
        ladder = new Ladder<>(monitor, this::judge, NoisyIterate::x);
    }

    /** X and K for the user's system. */
    public record Answer(Matrix x, Matrix gain) {}

    /** The method makes the solver's attempts. */
    public static Ladder.Checked<Answer> solve(
            NoisyProblem problem, Hints hints, Consumer<NoisySolver> method, Options options) {
        ExplicitSystem form = problem.form();
        return form.run(options, monitor -> {
            NoisySolver solver = new NoisySolver(problem, hints, monitor);
            method.accept(solver);
            return solver.ladder
                    .conclude(solver::requireStabilizable)
                    .map(found ->
                            new Answer(form.usersX(found.x()), form.plant().expandedGain(found.gain())));
        });
    }

    public void attempt(String name, Supplier<NoisyIterate> method) {
        ladder.attempt(name, method);
    }

    private Judgement judge(NoisyIterate answer) {
        return Judgement.ofResidual(answer.error(), monitor)
                .then(
                        solves -> answer.isStabilizing()
                                ? solves
                                : solves.rejected(
                                        monitor.trail().method()
                                                + " found a solution that is not mean-square stabilizing, as it may if Q does not see every mode"));
    }

    public static Verdict check(NoisyProblem problem, StoredMatrix x, Options options) {
        Matrix candidate = problem.square("X", x);
        return Monitor.run(options, _ -> {
            NoisyIterate iterate =
                    new NoisyIterate(problem, problem.form().cost(candidate).hermitianPart());
            Judgement judgement = problem.form()
                    .plant()
                    .confined(candidate, Judgement.ofHermitian(candidate, iterate.error(), options));
            if (!judgement.accepted()) {
                return judgement;
            }
            return iterate.isStabilizing()
                    ? judgement.confirmed("X is the mean-square stabilizing solution", List.of())
                    : judgement.rejected("X solves the equation, but its gain is not mean-square stabilizing");
        });
    }

    /** Anderson's method, where it may save time. */
    public void tryAnderson() {
        if (problem.order() >= SMALLEST_FOR_ANDERSON && hints.x() == null && hints.gain() == null) {
            ladder.shortcut("anderson", () -> new Anderson(monitor).run(Stabilizer.firstGuess(problem)));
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
        if (change >= lastChange && next.error() > Rounding.USABLE_RESIDUAL) {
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
        ValueIteration evaluation = new ValueIteration(problem, hints, Monitor.silent());
        Function<Matrix, NoisyIterate> costOf = gain -> {
            NoisyOperator loop = new Policy(problem, gain).operator();
            Matrix weight = problem.weights().under(gain);
            return new NoisyIterate(
                    problem, evaluation.run(x -> loop.at(x, weight), _ -> false).x());
        };
        NoisyIterate start =
                costOf.apply(givenGain().orElseGet(() -> stabilizingStart().gain()));
        return Iteration.quadratic("policy iteration", monitor).run(start, current -> costOf.apply(current.gain()));
    }

    /** Value iteration to the end, or only until its gain is stabilizing. */
    public NoisyIterate valueIteration(boolean untilStabilizing) {
        return new ValueIteration(problem, hints, monitor).run(x -> new NoisyIterate(problem, x), current -> {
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
        if (gain != null && !new Policy(problem, gain).isStable()) {
            throw new BadInputException(
                    "K0 is not mean-square stabilizing; leave it out, and a gain that is will be found");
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

package org.mateq.riccati;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.internal.Entries;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Reachability;
import org.mateq.internal.linear.Stability;
import org.mateq.linalg.Matrix;
import org.mateq.riccati.RiccatiJudge.Answer;

/** The methods for a dense Riccati equation, the order in which they are tried, and what explains their failure. */
final class RiccatiSolver {
    private static final int MOST_DOUBLINGS = 60;
    private static final double DOUBLING_TOLERANCE = 1e-14;

    /** Up to this order a failure is worth a QZ decomposition to explain it, whatever method was asked for. */
    private static final int LARGEST_EXPLAINED = 200;

    private final ScaledProblem scaled;
    private final RiccatiProblem problem;
    private final Monitor monitor;
    private final Ladder<Answer> ladder;
    private @Nullable OrderedQz qz;
    private @Nullable Matrix unrefined;

    RiccatiSolver(RiccatiProblem users, Monitor monitor) {
        this.monitor = monitor;
        scaled = ScaledProblem.of(users);
        problem = scaled.problem();
        ladder = new Ladder<>(monitor, Answer::judgement, Answer::x);
    }

    Ladder.Checked<Answer> solve(RiccatiMethod method) {
        if (problem.initialGain() != null && (method == RiccatiMethod.DOUBLING || method == RiccatiMethod.QZ)) {
            monitor.warn("K0 was not used, since only Newton's method starts from a gain");
        }
        switch (method) {
            case DOUBLING -> tryDoubling();
            case QZ -> tryQz();
            case NEWTON -> tryNewton();
            case AUTO -> {
                tryDoubling();
                if (!ladder.isSettled()) {
                    requireStabilizable();
                    ladder.fallBack("qz", "the QZ method took over", () -> byQz(scaled));
                    retryQz();
                }
            }
        }
        requireStabilizable();
        // With definite weights, a plant that can be stabilized has a solution.
        if (!ladder.isSettled()
                && (qz != null || problem.order() <= LARGEST_EXPLAINED)
                && !problem.hasDefiniteWeights()) {
            requireNoObstacle();
        }
        return ladder.conclude();
    }

    private void tryDoubling() {
        if (problem.isContinuous() || !Require.isSingular(problem.r())) {
            if (problem.order() >= MixedPrecision.SMALLEST_ORDER) {
                ladder.shortcut("doubling", () -> judged(scaled, MixedPrecision.solve(problem, monitor)));
            }
            ladder.attempt("doubling", () -> doubleFrom(Iterate.atZero(problem)));
        }
        ladder.attempt(
                "doubling",
                () -> doubleFrom(
                        Iterate.at(problem, Matrix.identity(problem.order()).times(problem.typicalSolution()))));
    }

    private Answer doubleFrom(Iterate start) {
        int mostSteps = monitor.maxIterations(MOST_DOUBLINGS);
        Doubling doubling = new Doubling(start);
        boolean converged = doubling.run(DOUBLING_TOLERANCE, mostSteps, monitor);
        Iterate reached = start.plus(doubling.increment());
        if (converged || monitor.isUsable(reached)) {
            return refined(scaled, reached);
        }
        String cause = "doubling did not converge in " + mostSteps + (mostSteps == 1 ? " step" : " steps");
        return new Answer(
                scaled.usersX(reached.x()),
                reached.gain(),
                Judgement.of(reached, monitor).rejected(cause),
                false);
    }

    private void tryQz() {
        ladder.attempt("qz", () -> byQz(scaled));
        retryQz();
    }

    /** QZ loses as many digits as X spans, so even a poor X is worth having for its scales and directions. */
    private void retryQz() {
        roughX().ifPresent(x -> ladder.attempt("qz", () -> byQz(scaled.evenedBy(x))));
        if (problem.order() <= LARGEST_EXPLAINED) {
            roughX().ifPresent(x -> ladder.attempt("qz", () -> new Eigenbasis(scaled, this::byQz).solve(x)));
        }
    }

    private Optional<Matrix> roughX() {
        // Where Newton's method fails, what it makes of an X is worse than that X.
        return (ladder.hasAnswer() ? ladder.nearest().map(Answer::x) : Optional.ofNullable(unrefined))
                .filter(x -> Double.isFinite(x.norm()));
    }

    private Answer byQz(ScaledProblem inUnits) {
        OrderedQz decomposition = new OrderedQz(inUnits.problem());
        qz = qz == null ? decomposition : qz;
        return refined(inUnits, Iterate.at(inUnits.problem(), decomposition.x()));
    }

    private void tryNewton() {
        Matrix gain = stabilizingGain();
        ladder.attempt("newton", () -> refined(scaled, new Newton(monitor).costOf(problem, gain)));
    }

    /** The user's gain, or none for a stable plant, or else the optimal gain for plain weights. */
    private Matrix stabilizingGain() {
        int inputs = problem.b().columns();
        Matrix given = problem.initialGain();
        Matrix gain = given == null ? Matrix.zeros(inputs, problem.order()) : given;
        Pencil loop = problem.closedLoop(gain);
        if (Stability.of(problem.time(), loop, loop.scale()) instanceof Stability.Stable) {
            return gain;
        }
        if (given != null) {
            throw new BadInputException("K0 does not stabilize the plant; leave it out, and a gain that does is found");
        }
        double rate = problem.isContinuous() && loop.a().norm() > 0
                ? Entries.typicalGain(loop.a())
                : Entries.typicalGain(loop.e());
        double[] efforts = Arrays.stream(Entries.columnNorms(problem.b()))
                .map(reach -> reach > 0 ? Math.pow(reach / rate, 2) : 1)
                .toArray();
        RiccatiProblem plain = RiccatiProblem.of(
                problem.time(), loop, problem.b(), Matrix.identity(problem.order()), Matrix.diagonal(efforts));
        return new RiccatiSolver(plain, Monitor.silent())
                .solve(RiccatiMethod.AUTO)
                .answer()
                .gain();
    }

    private Answer refined(ScaledProblem inUnits, Iterate start) {
        unrefined = inUnits.usersX(start.x());
        return judged(inUnits, new Newton(monitor).refine(start));
    }

    private Answer judged(ScaledProblem inUnits, Estimated<Iterate> found) {
        return new RiccatiJudge(inUnits, monitor).judge(found);
    }

    /** A gain that stabilizes is proof enough. */
    private void requireStabilizable() {
        if (!ladder.hasAnswer() || !ladder.nearest().orElseThrow().isStable()) {
            Reachability.requireStabilizable(problem.time(), problem.openLoop(), problem.b());
        }
    }

    /** An eigenvalue that is merely near the boundary says nothing against an answer that has a small residual. */
    private void requireNoObstacle() {
        boolean nearlySolved = ladder.hasAnswer()
                || (monitor.hasTolerance()
                        && ladder.nearest()
                                .filter(answer -> answer.judgement().residual() <= Rounding.USABLE_RESIDUAL)
                                .isPresent());
        Optional<String> obstacle = (qz == null ? new OrderedQz(problem) : qz).obstacle(nearlySolved);
        if (obstacle.isPresent()) {
            throw new NoSolutionException(obstacle.get());
        }
    }
}

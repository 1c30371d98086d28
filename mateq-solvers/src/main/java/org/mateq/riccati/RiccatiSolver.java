package org.mateq.riccati;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Reachability;
import org.mateq.internal.linear.Stability;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.kernel.Breakdown;

/** Balances a dense Riccati equation, tries methods until an answer passes the check, and explains a failure. */
final class RiccatiSolver {
    private static final int MOST_DOUBLINGS = 60;
    private static final double DOUBLING_TOLERANCE = 1e-14;

    private final RiccatiProblem original;
    private final Balancing balancing;
    private final RiccatiProblem problem;
    private final Monitor monitor;

    private record Answer(Iterate iterate, Stability stability, Monitor.Trail trail) {}

    /** The stabilizing answer with the least residual so far. */
    private @Nullable Answer best;

    private @Nullable Iterate lastIterate;
    private String lastFailure = "";
    private Optional<String> obstacle = Optional.empty();

    private RiccatiSolver(RiccatiProblem original, Monitor monitor) {
        this.original = original;
        this.monitor = monitor;
        balancing = original.balancing();
        problem = balancing.isWorthwhile() ? original.in(balancing) : original;
    }

    static RiccatiSolution solve(RiccatiProblem problem, RiccatiMethod method, Options options) {
        return Monitor.run(options, monitor -> new RiccatiSolver(problem, monitor).solve(method));
    }

    private RiccatiSolution solve(RiccatiMethod method) {
        boolean accurate = switch (method) {
            case DOUBLING -> tryDoubling();
            case QZ -> tryQz();
            case NEWTON -> tryNewton();
            case AUTO -> tryDoubling() || fallBackToQz();
        };
        if (!accurate || (best != null && best.stability() instanceof Stability.Marginal)) {
            requireStabilizable();
        }
        if (best == null) {
            throw failure();
        }
        monitor.resume(best.trail());
        if (best.stability() instanceof Stability.Marginal marginal) {
            monitor.warn(RiccatiCheck.semiStabilizing(problem.time(), marginal.pole()));
        }
        return new RiccatiSolution(best.iterate(), monitor.conclude(best.iterate()));
    }

    private boolean tryDoubling() {
        if (problem.isContinuous() || !Require.isSingular(problem.r())) {
            boolean large = problem.order() >= MixedPrecision.SMALLEST_ORDER;
            if (large && attempt("doubling", () -> MixedPrecision.solve(problem, monitor))) {
                return true;
            }
            if (attempt("doubling", () -> doubleFrom(Iterate.atZero(problem)))) {
                return true;
            }
        }
        Matrix definite = Matrix.identity(problem.order()).times(problem.typicalSolution());
        return attempt("doubling", () -> doubleFrom(Iterate.at(problem, definite)));
    }

    private Iterate doubleFrom(Iterate start) {
        int mostSteps = monitor.maxIterations(MOST_DOUBLINGS);
        Doubling doubling = new Doubling(start);
        boolean converged = doubling.run(DOUBLING_TOLERANCE, mostSteps, monitor);
        Iterate reached = start.movedTo(start.x().plus(doubling.increment()));
        if (!converged && !monitor.isUsable(reached)) {
            lastIterate = inOriginalCoordinates(reached);
            throw new Breakdown("doubling did not converge in " + mostSteps + (mostSteps == 1 ? " step" : " steps"));
        }
        return new Newton(monitor).refine(reached);
    }

    private boolean fallBackToQz() {
        requireStabilizable();
        String cause = lastFailure;
        boolean accurate = tryQz();
        if (best != null && best.trail().method().equals("qz")) {
            monitor.warn("the QZ method took over because " + cause);
        }
        return accurate;
    }

    private boolean tryQz() {
        return attempt("qz", () -> {
            OrderedQz qz = new OrderedQz(problem);
            obstacle = qz.obstacle();
            return new Newton(monitor).refine(Iterate.at(problem, qz.x()));
        });
    }

    private boolean tryNewton() {
        Matrix gain = stabilizingGain();
        return attempt("newton", () -> {
            Newton newton = new Newton(monitor);
            return newton.refine(newton.costOf(problem, gain));
        });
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
        double effort = problem.b().norm() > 0 ? Math.pow(Entries.typicalGain(problem.b()) / rate, 2) : 1;
        RiccatiProblem plain = new RiccatiProblem(
                problem.time(),
                problem.a(),
                problem.e(),
                problem.b(),
                Matrix.identity(problem.order()),
                Matrix.identity(inputs).times(effort),
                Matrix.zeros(problem.order(), inputs),
                null);
        return solve(plain, RiccatiMethod.AUTO, Options.defaults()).gain();
    }

    /** Runs a method and checks its answer; says whether that is so good that nothing else need be tried. */
    private boolean attempt(String method, Supplier<Iterate> solver) {
        monitor.begin(method);
        try {
            Iterate balanced = solver.get();
            Iterate iterate = inOriginalCoordinates(balanced);
            lastIterate = iterate;
            lastFailure = monitor.shortfall(iterate.relativeResidual());
            // With a huge gain, anything is at the rounding level; such an X solves nothing.
            if (!monitor.isUsable(iterate) || !(iterate.relativeResidual() <= monitor.tolerance(1e-4))) {
                return false;
            }
            Stability stability = balanced.stability();
            if (stability instanceof Stability.Unstable unstable) {
                lastFailure = method + " found a solution that leaves the pole " + unstable.pole() + " unstable";
                return false;
            }
            lastFailure = method + " left a relative residual of " + Rounding.twoDigits(iterate.relativeResidual());
            if (best == null || iterate.relativeResidual() < best.iterate().relativeResidual()) {
                best = new Answer(iterate, stability, monitor.trail());
            }
            return monitor.isAccurate(iterate);
        } catch (Breakdown breakdown) {
            lastFailure = breakdown.getMessage();
            return false;
        }
    }

    private Iterate inOriginalCoordinates(Iterate balanced) {
        if (!balancing.isWorthwhile()) {
            return balanced;
        }
        Iterate iterate = Iterate.at(original, balancing.inverseCongruent(balanced.x()));
        return iterate.relativeResidual() > Rounding.target(problem.order()) ? iterate.precise() : iterate;
    }

    private void requireStabilizable() {
        Reachability.requireStabilizable(problem.time(), problem.openLoop(), problem.b());
    }

    private RuntimeException failure() {
        if (obstacle.isPresent()
                && !(lastIterate != null
                        && lastIterate.relativeResidual() <= Rounding.USABLE_RESIDUAL
                        && monitor.hasTolerance())) {
            return new NoSolutionException(obstacle.get());
        }
        return lastIterate == null
                ? monitor.notConverged(lastFailure, null, Double.NaN)
                : monitor.notConverged(lastFailure, lastIterate.x(), lastIterate.relativeResidual());
    }
}

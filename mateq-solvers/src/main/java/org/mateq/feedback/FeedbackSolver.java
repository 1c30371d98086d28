package org.mateq.feedback;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.hamiltonian.PartialSubspace;
import org.mateq.internal.hamiltonian.Projection;
import org.mateq.internal.hamiltonian.RationalBasis;
import org.mateq.internal.loop.Cost;
import org.mateq.internal.loop.CostToGo;
import org.mateq.internal.loop.FiniteCost;
import org.mateq.internal.loop.Gain;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.MinimumEnergy;
import org.mateq.internal.loop.OpenPlant;
import org.mateq.internal.loop.Tuning;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.marching.AdjointMethod;
import org.mateq.internal.marching.Chandrasekhar;
import org.mateq.internal.marching.Ossi;
import org.mateq.internal.marching.SubspaceIteration;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.Dynamics;
import org.mateq.system.LinearSystem;

/** Chooses a method, stabilizes first where it needs that, and judges the gain on the closed loop. */
final class FeedbackSolver {
    private static final int FIRST_BLOCK = 6;
    private static final int LARGEST_WHOLE = 2000;

    private final LinearSystem system;
    private final boolean bare;
    private final OpenPlant plant;
    private final Cost cost;
    private final Tuning tuning;
    private final Monitor monitor;

    /** A gain, the loop that it closes, and the modes of that which are not stable. */
    private record Tested(Gain gain, Loop closed, Modes modes) {}

    FeedbackSolver(LinearSystem system, boolean bare, Cost given, Tuning tuning, Monitor monitor) {
        this.system = system;
        this.bare = bare;
        plant = OpenPlant.of(system, bare, given);
        cost = plant.cost();
        this.tuning = tuning;
        this.monitor = monitor;
    }

    FeedbackSolution solve(FeedbackMethod asked) {
        FeedbackMethod method = asked == FeedbackMethod.AUTO ? suitable() : asked;
        requireFit(method, Monitor.nameOf(method));
        Ladder<Tested> ladder =
                new Ladder<>(monitor, tested -> judge(tested, method), tested -> plant.gain(tested.gain));
        ladder.attempt(Monitor.nameOf(method), () -> tested(method));
        if (asked == FeedbackMethod.AUTO && (!ladder.hasAnswer() || (cost.isFinite() && tuning.step() == 0))) {
            String cause = ladder.cause();
            standIn(method).ifPresent(other -> ladder.attempt(Monitor.nameOf(other), () -> testedAfter(cause, other)));
        }
        Ladder.Checked<Tested> found = ladder.conclude(() -> {
            // Over a finite horizon, every plant has an optimal gain.
            if (!cost.isFinite()) {
                plant.loop().requireReached();
            }
        });
        Gain gain = found.answer().gain;
        List<Complex> poles =
                gain.poles().stream().filter(plant.isArtificial().negate()).toList();
        return new FeedbackSolution(
                plant.gain(gain), poles, found.answer().modes.isStable(), found.report());
    }

    /** The advice of a stand-in would name the method that has just failed. */
    private Tested testedAfter(String cause, FeedbackMethod standIn) {
        try {
            return tested(standIn);
        } catch (Breakdown too) {
            throw new Breakdown(cause + "; " + Monitor.nameOf(standIn) + " failed too");
        }
    }

    private Tested tested(FeedbackMethod method) {
        Gain gain = find(method, plant.loop());
        if (!Double.isFinite(plant.gain(gain).norm())) {
            throw new Breakdown("the gain overflowed");
        }
        Loop closed = plant.loop().closedBy(gain.k());
        return new Tested(gain, closed, closed.unstableModes(monitor));
    }

    private Judgement judge(Tested tested, FeedbackMethod method) {
        double residual = tested.gain.residual();
        Judgement judgement = new Judgement(true, residual, error(tested, method), "", List.of());
        if (monitor.hasTolerance() && !(residual <= monitor.tolerance(1))) {
            return judgement.rejected(monitor.shortfall(residual));
        }
        if (tested.modes.isEmpty()) {
            return judgement;
        }
        Complex pole = tested.modes.worst().conjugate();
        if (cost.isFinite()) {
            return judgement.doubted(
                    "held constant, this gain for a finite horizon leaves the pole " + pole + " unstable");
        }
        return tested.modes.clearlyUnstable().isEmpty()
                ? judgement.doubted("the pole " + pole + " stays on the imaginary axis")
                : judgement.rejected("the gain leaves the pole " + pole + " unstable" + advice(method));
    }

    /** A plant that is small, or that the method took whole, has a check that owes nothing to the method. */
    private OptionalDouble error(Tested tested, FeedbackMethod method) {
        Gain gain = tested.gain;
        int order = tested.closed.order();
        if (cost.isFinite()) {
            OptionalDouble independent = order <= CostToGo.SMALL
                    ? FiniteCost.errorOf(gain.k(), plant.loop(), cost.horizon())
                    : OptionalDouble.empty();
            return independent.isPresent() ? independent : gain.error();
        }
        if (!tested.modes.isStable()
                || (merelyStabilizes(method) && gain.poles().isEmpty())) {
            return gain.error();
        }
        boolean wholeBasis =
                !merelyStabilizes(method) && gain.residual() == 0 && gain.k().norm() > 0;
        boolean whole = order <= LARGEST_WHOLE && (wholeBasis || gain.poles().size() == order);
        if (order > CostToGo.SMALL && !whole) {
            return gain.error();
        }
        UnaryOperator<Matrix> weight = merelyStabilizes(method) ? x -> x.times(0) : cost::timesQ;
        return OptionalDouble.of(CostToGo.errorOf(gain.k(), tested.closed, weight));
    }

    private String advice(FeedbackMethod method) {
        if (tuning.basis() != null) {
            return "; enlarge W, or leave it out";
        }
        return switch (method) {
            case SUBSPACE, SUBSPACE_PROJECTED, OSSI, OSSI_IMPLICIT -> "; raise the dimension, or use galerkin";
            case MIN_ENERGY_EXPLICIT, MIN_ENERGY_IMPLICIT -> "; raise the dimension, or use min-energy";
            default -> "";
        };
    }

    /** What takes over if the suitable method fails. */
    private Optional<FeedbackMethod> standIn(FeedbackMethod failed) {
        if (cost.isFinite()) {
            FeedbackMethod other =
                    failed == FeedbackMethod.ADJOINT ? FeedbackMethod.CHANDRASEKHAR : FeedbackMethod.ADJOINT;
            return cost.hasFactor(system.order()) ? Optional.of(other) : Optional.empty();
        }
        boolean tried = failed == FeedbackMethod.GALERKIN || failed == FeedbackMethod.MIN_ENERGY;
        return tried ? Optional.empty() : Optional.of(FeedbackMethod.GALERKIN);
    }

    private static boolean merelyStabilizes(FeedbackMethod method) {
        return method == FeedbackMethod.MIN_ENERGY
                || method == FeedbackMethod.MIN_ENERGY_EXPLICIT
                || method == FeedbackMethod.MIN_ENERGY_IMPLICIT;
    }

    private FeedbackMethod suitable() {
        if (!cost.weighsStates()) {
            return FeedbackMethod.MIN_ENERGY;
        }
        if (tuning.basis() != null) {
            return FeedbackMethod.GALERKIN;
        }
        if (bare && cost.outputs() != null) {
            return FeedbackMethod.CHANDRASEKHAR;
        }
        if (cost.isFinite() || bare) {
            return FeedbackMethod.ADJOINT;
        }
        return system.secondOrder().isPresent() ? FeedbackMethod.SUBSPACE : FeedbackMethod.GALERKIN;
    }

    private void requireFit(FeedbackMethod method, String name) {
        boolean merelyStabilizes = merelyStabilizes(method);
        if (!cost.weighsStates() && (cost.isFinite() || !merelyStabilizes)) {
            throw new BadInputException(
                    (cost.isFinite() ? "a finite horizon" : name) + " needs a Q or C other than zero");
        }
        if (cost.isFinite() && method != FeedbackMethod.ADJOINT && method != FeedbackMethod.CHANDRASEKHAR) {
            throw new BadInputException(name + " cannot take a finite horizon; adjoint and chandrasekhar can");
        }
        if (tuning.basis() != null && method != FeedbackMethod.GALERKIN && method != FeedbackMethod.PROJECTED_INVERSE) {
            throw new BadInputException(name + " cannot take a basis; galerkin and projected-inverse can");
        }
        if (merelyStabilizes && cost.weighsStates()) {
            monitor.warn(name + " only stabilizes, and ignores the weight of the states");
        }
    }

    private Gain find(FeedbackMethod method, Loop open) {
        return switch (method) {
            case SUBSPACE, SUBSPACE_PROJECTED ->
                new PartialSubspace(open, method == FeedbackMethod.SUBSPACE, monitor).solve(tuning);
            case AUTO, GALERKIN, PROJECTED_INVERSE -> project(open, method == FeedbackMethod.PROJECTED_INVERSE);
            case MIN_ENERGY -> stabilizing(open);
            case MIN_ENERGY_EXPLICIT, MIN_ENERGY_IMPLICIT ->
                MinimumEnergy.of(
                        open,
                        loop -> new SubspaceIteration(
                                        loop, method == FeedbackMethod.MIN_ENERGY_IMPLICIT, tuning, monitor)
                                .rightmost(tuning.dimensionOr(FIRST_BLOCK, loop.order())));
            case ADJOINT ->
                cost.isFinite()
                        ? AdjointMethod.finite(open, cost.horizon(), tuning, monitor)
                        : afterStabilizing(open, loop -> AdjointMethod.infinite(loop, tuning, monitor));
            case OSSI, OSSI_IMPLICIT ->
                afterStabilizing(
                        open, loop -> Ossi.solve(loop, method == FeedbackMethod.OSSI_IMPLICIT, tuning, monitor));
            case CHANDRASEKHAR -> cost.isFinite() ? chandrasekhar(open) : afterStabilizing(open, this::chandrasekhar);
        };
    }

    private Gain chandrasekhar(Loop loop) {
        return new Chandrasekhar(loop, monitor).solve(cost.factor(loop.order()), cost.horizon(), tuning);
    }

    private Gain stabilizing(Loop open) {
        return MinimumEnergy.of(open, loop -> loop.unstableModes(Monitor.silent()));
    }

    /** The optimal gain is exactly that of least energy plus the optimal gain of the loop that it closes. */
    private Gain afterStabilizing(Loop open, Function<Loop, Gain> method) {
        Gain first = stabilizing(open);
        Gain rest = method.apply(open.closedBy(first.k()));
        Matrix k = first.k().plus(rest.k());
        double inherited =
                first.error().orElseThrow() * Rounding.ratio(first.k().norm(), k.norm());
        OptionalDouble error = rest.error().stream().map(own -> own + inherited).findFirst();
        return new Gain(k, rest.poles(), rest.residual(), error);
    }

    private Gain project(Loop open, boolean inverse) {
        Matrix basis = tuning.basis();
        if (basis == null) {
            return onGrownBasis(open, inverse);
        }
        Projection empty = Projection.empty(open);
        Projection projection = empty.with(empty.novelty(plant.basis(basis)));
        Matrix x = inverse
                ? projection.projectedInverse()
                : projection
                        .galerkin()
                        .orElseThrow(() -> new Breakdown("the plant projected on W cannot be stabilized"));
        Matrix k = projection.gain(x);
        if (projection.size() == open.order()) {
            return new Gain(k, 0);
        }
        // What the basis lacks shows in the gain on a larger one.
        Dynamics.Solver solver = open.shifted(open.middle());
        Matrix lacking = open.standardInputs()
                .beside(solver.solve(open.b()))
                .beside(solver.solveAdjoint(open.timesQ(solver.solve(open.b()))));
        Projection larger = projection.with(projection.novelty(lacking));
        return new Gain(
                k,
                larger.galerkin()
                        .map(better -> Gain.change(larger.gain(better), k))
                        .orElse(1.0));
    }

    /** A basis that may become complete needs no gain to start from, and is spared the rounding of one. */
    private Gain onGrownBasis(Loop open, boolean inverse) {
        boolean complete = open.order() <= RationalBasis.SMALL && tuning.dimension() == 0;
        return complete ? grown(open, inverse) : afterStabilizing(open, loop -> grown(loop, inverse));
    }

    private Gain grown(Loop loop, boolean inverse) {
        if (loop.b().norm() == 0) {
            return new Gain(loop.zeroGain(), 0);
        }
        RationalBasis.Grown grown = RationalBasis.grow(loop, tuning, monitor);
        Matrix galerkin = grown.projection().gain(grown.x());
        if (!inverse) {
            return new Gain(galerkin, grown.change());
        }
        Matrix k = grown.projection().gain(grown.projection().projectedInverse());
        return new Gain(k, Math.max(grown.change(), Gain.change(k, galerkin)));
    }
}

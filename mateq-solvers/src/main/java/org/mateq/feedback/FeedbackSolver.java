package org.mateq.feedback;

import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import org.mateq.BadInputException;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.hamiltonian.PartialSubspace;
import org.mateq.internal.hamiltonian.Projection;
import org.mateq.internal.hamiltonian.RationalBasis;
import org.mateq.internal.loop.Cost;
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

/** Chooses a method, stabilizes first where it needs that, and tests the closed loop. */
final class FeedbackSolver {
    private static final int FIRST_BLOCK = 6;

    private final LinearSystem system;
    private final boolean bare;
    private final OpenPlant plant;
    private final Cost cost;
    private final Tuning tuning;
    private final Monitor monitor;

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
        String name = Monitor.nameOf(method);
        requireFit(method, name);
        monitor.begin(name);
        Loop open = plant.loop();
        Gain gain = find(method, open);
        Matrix k = plant.gain(gain);
        if (!Double.isFinite(k.norm())) {
            throw new Breakdown("the gain overflowed");
        }
        if (monitor.hasTolerance() && !(gain.error() <= monitor.tolerance(1))) {
            throw monitor.notConverged(monitor.shortfall(gain.error()), k, gain.error());
        }
        if (gain.error() > 1e-4) {
            monitor.warn("the gain is uncertain by about " + Rounding.twoDigits(gain.error()) + " of its norm");
        }
        Modes modes = open.closedBy(gain.k()).unstableModes(monitor);
        if (!modes.isEmpty()) {
            judgeUnstable(modes, open, k, gain.error());
        }
        List<Complex> poles =
                gain.poles().stream().filter(plant.isArtificial().negate()).toList();
        return new FeedbackSolution(k, poles, modes.isEmpty(), monitor.report(gain.error()));
    }

    private void judgeUnstable(Modes modes, Loop open, Matrix k, double error) {
        Complex pole = modes.worst().conjugate();
        if (cost.isFinite()) {
            monitor.warn("held constant, this gain for a finite horizon leaves the pole " + pole + " unstable");
        } else if (modes.clearlyUnstable().isEmpty()) {
            monitor.warn("the pole " + pole + " stays on the imaginary axis");
        } else {
            // If no gain can stabilize, this says so.
            var _ = stabilizing(open);
            throw monitor.notConverged(
                    "the truncated gain leaves the pole " + pole
                            + " unstable; raise the dimension, or use galerkin with its own basis",
                    k,
                    error);
        }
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
        boolean merelyStabilizes = EnumSet.of(
                        FeedbackMethod.MIN_ENERGY,
                        FeedbackMethod.MIN_ENERGY_EXPLICIT,
                        FeedbackMethod.MIN_ENERGY_IMPLICIT)
                .contains(method);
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
        return MinimumEnergy.of(open, loop -> loop.unstableModes(monitor));
    }

    /** The optimal gain is exactly that of least energy plus the optimal gain of the loop that it closes. */
    private Gain afterStabilizing(Loop open, Function<Loop, Gain> method) {
        Matrix first = stabilizing(open).k();
        Gain rest = method.apply(open.closedBy(first));
        return new Gain(first.plus(rest.k()), rest.poles(), rest.error());
    }

    private Gain project(Loop open, boolean inverse) {
        Matrix basis = tuning.basis();
        if (basis == null) {
            return afterStabilizing(open, loop -> onGrownBasis(loop, inverse));
        }
        Projection empty = Projection.empty(open);
        Projection projection = empty.with(empty.novelty(basis));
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

    private Gain onGrownBasis(Loop loop, boolean inverse) {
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

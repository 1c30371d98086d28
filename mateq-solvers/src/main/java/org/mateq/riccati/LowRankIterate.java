package org.mateq.riccati;

import java.util.Optional;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.internal.Monitor;
import org.mateq.internal.lowrank.Columns;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.lowrank.Unreached;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.kernel.Breakdown;

/** An approximation of a large Riccati solution: X, the adjoint L of its gain, and its residual. */
record LowRankIterate(LowRankEquation equation, Columns x, Matrix gain, SignedFactor residual) {
    private static final int MOST_MIRRORINGS = 30;

    static LowRankIterate zero(LowRankEquation equation, Columns x) {
        return new LowRankIterate(equation, x, equation.s(), equation.constant());
    }

    ShiftedSystem closedLoop() {
        return equation.closedBy(gain);
    }

    /** An iterate, with the modes of its closed loop that lie on the imaginary axis. */
    record Stabilized(LowRankIterate iterate, Modes marginal) {}

    /**
     * The same residual with a stable closed loop. An iteration from 0 leaves alone the unstable modes that C does not
     * see, and mirroring them is what the stabilizing solution does.
     */
    Stabilized stabilized(Monitor monitor) {
        LowRankIterate current = this;
        for (int round = 0; round < MOST_MIRRORINGS; round++) {
            Modes modes = ModeSearch.unstable(current.closedLoop(), monitor);
            if (modes.clearlyUnstable().isEmpty()) {
                if (!modes.isEmpty()) {
                    Unreached.requireNone(modes, equation);
                }
                return new Stabilized(current, modes);
            }
            SignedFactor change = Increment.mirroring(modes.clearlyUnstable(), equation, 0);
            x.add(change);
            current = new LowRankIterate(equation, x, current.gain.plus(gainOf(change)), residual);
            monitor.step("mirroring", residual.norm() / Math.max(equation.size(), Double.MIN_NORMAL));
        }
        throw tooUnstable();
    }

    /** A gain that is strictly stabilizing, from this one. It belongs to no X. */
    Matrix stabilizingGain(Monitor monitor) {
        Matrix total = gain;
        for (int round = 0; round < MOST_MIRRORINGS; round++) {
            Modes modes = ModeSearch.unstable(equation.closedBy(total), monitor);
            if (modes.isEmpty()) {
                return total;
            }
            boolean onAxis =
                    modes.clearlyUnstable().basis().columns() < modes.basis().columns();
            Optional<SignedFactor> optimal = onAxis ? optimalOn(modes) : Optional.empty();
            total = total.plus(gainOf(optimal.orElseGet(() -> Increment.mirroring(modes, equation, margin(modes)))));
        }
        throw tooUnstable();
    }

    /** What a change in X adds to L. */
    Matrix gainOf(SignedFactor change) {
        return equation.system().pencil().timesE(change.times(equation.b()));
    }

    /**
     * The solution for these modes alone, if it stabilizes them. Only the weights tell how far a pole on the axis
     * should move, and Newton's method is slow to recover from a start that is far off.
     */
    private Optional<SignedFactor> optimalOn(Modes modes) {
        Unreached.requireNone(modes, equation);
        Qr mass = Qr.of(equation.system().pencil().timesE(modes.basis()));
        Matrix seen =
                mass.r().solve(mass.q().adjoint().times(equation.constant().z()));
        Matrix reach = modes.basis().adjoint().times(equation.b());
        try {
            RiccatiSolution small = Care.ofOutput(
                            modes.dynamics().adjoint(), reach, seen.adjoint(), Matrix.identity(reach.columns()))
                    .solve();
            SignedFactor x = SignedFactor.ofHermitian(small.x(), 0);
            return small.report().warnings().isEmpty()
                    ? Optional.of(x.with(modes.basis().times(x.z())))
                    : Optional.empty();
        } catch (NoSolutionException | NotConvergedException unsolved) {
            return Optional.empty();
        }
    }

    /** Enough to move a mode that lies on the axis well clear of it. */
    private double margin(Modes modes) {
        return 0.1 * Math.max(modes.worst().abs(), equation.system().slowest());
    }

    private static Breakdown tooUnstable() {
        return new Breakdown("unstable modes remain after " + MOST_MIRRORINGS + " rounds of mirroring them");
    }
}

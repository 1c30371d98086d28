package org.mateq.internal.loop;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.krylov.KrylovSchur;
import org.mateq.lowrank.Dynamics;

/**
 * A plant at work, open or already closed by a gain, with its inputs scaled so that R is I. The methods that march in
 * time see it in the standard form {@code x' = F x + E^-1 B u} with {@code F = E^-1 A}.
 */
public final class Loop {
    private static final int ARNOLDI_STEPS = 20;

    private final Dynamics dynamics;
    /** Absent for bare operators. */
    private final @Nullable ShiftedSystem system;

    private final Matrix b;
    private final UnaryOperator<Matrix> weight;
    private final Dynamics.Solver mass;
    private final double fastest;
    private final double slowest;

    Loop(Dynamics dynamics, @Nullable ShiftedSystem system, Matrix b, UnaryOperator<Matrix> weight) {
        this.dynamics = dynamics;
        this.system = system;
        this.b = b;
        this.weight = weight;
        mass = system == null ? dynamics.factor(Complex.of(0), Complex.of(1)) : system.mass();
        List<Complex> values = new KrylovSchur(this::timesF, Entries.probe(order(), 1), ARNOLDI_STEPS).ritzValues();
        // A plant of integrators has no time scale but the one that the control gives it.
        Matrix pushed = standardInputs();
        double controlled = Math.sqrt(Math.abs(pushed.dot(timesQ(pushed))));
        double largest =
                values.getFirst().abs() > 1e-6 * controlled ? values.getFirst().abs() : controlled;
        fastest = largest > 0 ? 1.05 * largest : 1;
        double least = system == null ? values.getLast().abs() : system.slowest();
        boolean moving = largest != controlled && least > 1e-12 * fastest;
        slowest = moving ? Math.min(least, fastest) : 1e-2 * fastest;
    }

    /** The loop with {@code A - B K}. */
    public Loop closedBy(Matrix k) {
        if (k.norm() == 0) {
            return this;
        }
        if (system != null) {
            ShiftedSystem closed = system.plus(b.times(-1), k.adjoint());
            return new Loop(closed.pencil(), closed, b, weight);
        }
        BareDynamics closed = new BareDynamics(
                order(),
                dynamics.isComplex() || k.isComplex(),
                x -> dynamics.timesA(x).minus(b.times(k.times(x))),
                x -> dynamics.adjointTimesA(x)
                        .minus(k.adjoint().times(b.adjoint().times(x))));
        return new Loop(closed, null, b, weight);
    }

    /** Some modes that are not stable, with {@code F'Y = Y L}; none if the loop seems stable. */
    public Modes unstableModes(Monitor monitor) {
        if (system == null) {
            return new PropagatorSearch(this).unstable(monitor);
        }
        Modes modes = ModeSearch.unstable(system.adjoint(), monitor);
        if (modes.isEmpty()) {
            return modes;
        }
        Qr qr = Qr.of(dynamics.adjointTimesE(modes.basis()));
        return new Modes(qr.q(), Lu.of(qr.r()).solveRight(qr.r().times(modes.dynamics())), modes.scale());
    }

    public int order() {
        return dynamics.order();
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    public Matrix b() {
        return b;
    }

    public Matrix zeroGain() {
        return Matrix.zeros(b.columns(), order());
    }

    public Matrix timesQ(Matrix x) {
        return weight.apply(x);
    }

    /** About the largest modulus of a pole. */
    public double fastest() {
        return fastest;
    }

    /** About the least modulus of a pole other than 0; for bare operators it may be far too large. */
    public double slowest() {
        return slowest;
    }

    /** The geometric middle of the spectrum, with an odd factor to keep it off a pole. */
    public double middle() {
        return 1.37 * Math.sqrt(slowest * fastest);
    }

    /** Solves with {@code A - shift E}. */
    public Dynamics.Solver shifted(double shift) {
        return dynamics.factor(Complex.of(1), Complex.of(-shift));
    }

    public Matrix standardInputs() {
        return mass.solve(b);
    }

    public Matrix timesF(Matrix x) {
        return mass.solve(dynamics.timesA(x));
    }

    public Matrix adjointTimesF(Matrix p) {
        return dynamics.adjointTimesA(mass.solveAdjoint(p));
    }

    /** Solves with {@code I - h F}. */
    public Dynamics.Solver implicitStep(double h) {
        Dynamics.Solver solver = shifted(1 / h);
        return new LargePencil.Factors(
                x -> solver.solve(dynamics.timesE(x)).times(-1 / h),
                p -> dynamics.adjointTimesE(solver.solveAdjoint(p)).times(-1 / h),
                solver.bytes(),
                0);
    }
}

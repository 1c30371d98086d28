package org.mateq.internal.loop;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.Lazy;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.Unreached;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.krylov.KrylovSchur;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * A plant at work, open or already closed by a gain, with its inputs scaled so that R is I. The methods that march in
 * time see it in the standard form {@code x' = F x + E^-1 B u} with {@code F = E^-1 A}.
 */
public final class Loop {
    private static final int ARNOLDI_STEPS = 20;
    private static final int MOST_RATES = 4;

    private final Dynamics dynamics;
    /** Absent for bare operators. */
    private final @Nullable ShiftedSystem system;

    private final Matrix b;
    private final UnaryOperator<Matrix> weight;
    private final Dynamics.Solver mass;
    private final Supplier<Spectrum> spectrum;

    private record Spectrum(double slowest, double fastest) {}

    Loop(Dynamics dynamics, @Nullable ShiftedSystem system, Matrix b, UnaryOperator<Matrix> weight) {
        this.dynamics = dynamics;
        this.system = system;
        this.b = b;
        this.weight = weight;
        mass = system == null ? dynamics.factor(Complex.of(0), Complex.of(1)) : system.mass();
        spectrum = new Lazy<>(this::survey);
    }

    /** A plant with neither inputs nor a weight. */
    public static Loop of(LinearSystem plant) {
        ShiftedSystem system = ShiftedSystem.of(LargePencil.of(plant), LowRankSettings.defaults());
        return new Loop(system.pencil(), system, Matrix.zeros(plant.order(), 1), x -> x.times(0));
    }

    /** Integrators have no time scale but the one that the control gives them, which the Hamiltonian shows. */
    private Spectrum survey() {
        int n = order();
        List<Complex> open = new KrylovSchur(this::timesF, Entries.probe(n, 1), ARNOLDI_STEPS).ritzValues();
        boolean whole = n <= ARNOLDI_STEPS;
        boolean weighted = timesQ(Entries.probe(n, 1)).norm() > 0;
        List<Complex> closed = weighted ? optimalPoles(whole ? 2 * n : ARNOLDI_STEPS / 2) : open;
        double largest = Math.max(open.getFirst().abs(), closed.getFirst().abs());
        double fastest = largest > 0 ? 1.05 * largest : 1;
        if (weighted && whole && closed.getLast().abs() > 1e-7 * fastest) {
            return new Spectrum(closed.getLast().abs(), fastest);
        }
        double least = system == null ? open.getLast().abs() : system.slowest();
        boolean moving = open.getFirst().abs() > 1e-6 * fastest && least > 1e-12 * fastest;
        return new Spectrum(moving ? Math.min(least, fastest) : 1e-2 * fastest, fastest);
    }

    private List<Complex> optimalPoles(int steps) {
        int n = order();
        Matrix inputs = standardInputs();
        UnaryOperator<Matrix> hamiltonian = z -> {
            Matrix x = z.rowRange(0, n);
            Matrix p = z.rowRange(n, 2 * n);
            Matrix motion = timesF(x).minus(inputs.times(inputs.adjoint().times(p)));
            return motion.above(timesQ(x).plus(adjointTimesF(p)).times(-1));
        };
        return new KrylovSchur(hamiltonian, Entries.probe(2 * n, 1), steps).ritzValues();
    }

    /** Throws if the plant has a mode that is not stable and that B cannot reach. */
    public void requireReached() {
        try {
            ShiftedSystem solvable = system != null
                    ? system
                    : ShiftedSystem.of(LargePencil.of(LinearSystem.of(dynamics)), LowRankSettings.defaults());
            Unreached.search(new LowRankEquation(solvable.adjoint(), b.times(0), b, b.times(0)));
        } catch (Breakdown failedSolve) {
            // Then there is no evidence.
        }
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

    /** Some modes that are not stable, with {@code F'Y = Y L}; or none, or unknown. */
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

    /** About the largest modulus of a pole, of this loop or of the optimal one. */
    public double fastest() {
        return spectrum.get().fastest();
    }

    /** About the least modulus of a pole other than 0; for bare operators it may be far too large. */
    public double slowest() {
        return spectrum.get().slowest();
    }

    /** The geometric middle of the spectrum, with an odd factor to keep it off a pole. */
    public double middle() {
        return 1.37 * Math.sqrt(slowest() * fastest());
    }

    /** About one rate for two decades of the spectrum, since each costs a factorization. */
    public double[] rates() {
        double spread = fastest() / slowest();
        int count = Math.clamp((long) Math.ceil(Math.log10(spread) / 2), 1, MOST_RATES);
        return IntStream.range(0, count)
                .mapToDouble(k -> 1.037 * slowest() * Math.pow(spread, (k + 0.3) / count))
                .toArray();
    }

    /** The costates of the equations, from those of the standard form. */
    public Matrix costates(Matrix p) {
        return mass.solveAdjoint(p);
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

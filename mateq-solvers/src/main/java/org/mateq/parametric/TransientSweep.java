package org.mateq.parametric;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code (E0 + sum P(j,i) Ei) dxj/dt + (A0 + sum P(j,i) Ai) xj = load(t) b} for every row j of P, by the theta scheme
 * in equal steps. A row that is empty in every Ei is a constraint, and holds exactly at the end of each step.
 *
 * <p>Each step is a {@link Sweep}, whose residuals are relative to its longest right side. The tolerance bounds those,
 * and not the error of the scheme, which only more steps make smaller.
 */
public final class TransientSweep {
    private final ThetaScheme scheme;
    private final DoubleUnaryOperator load;
    private final Factors initial;

    private TransientSweep(ThetaScheme scheme, DoubleUnaryOperator load, Factors initial) {
        this.scheme = scheme;
        this.load = Objects.requireNonNull(load);
        this.initial = initial;
    }

    /**
     * The systems of a sweep, with its settings, from rest under a constant load of 1, by implicit Euler steps.
     *
     * @param e the mass matrices E0, E1 and so on; a list that is shorter than that of the Ai goes on with zeros
     */
    public static TransientSweep of(Sweep sweep, List<? extends StoredMatrix> e, double duration, int steps) {
        List<SparseMatrix> masses = RealInput.terms("E", e);
        List<SparseMatrix> terms = sweep.family().terms();
        Require.shapeLike("E0", masses.getFirst(), "A0", terms.getFirst());
        if (masses.size() > terms.size()) {
            throw new BadInputException("E" + terms.size() + " is given, but P has no column for it");
        }
        RequireReal.positive("T", duration);
        RequireReal.atLeastOne("the number of steps", steps);
        return new TransientSweep(
                new ThetaScheme(sweep, masses, duration, steps, 1),
                _ -> 1,
                sweep.b().range(0, 0));
    }

    /** The systems with this weight for the end of a step: 1 is implicit Euler, and 1/2 is Crank-Nicolson. */
    public TransientSweep withTheta(double theta) {
        if (!(theta >= 0.5 && theta <= 1)) {
            throw new BadInputException("theta must be from 0.5 to 1, where the scheme is stable, but is " + theta);
        }
        return new TransientSweep(
                new ThetaScheme(scheme.sweep(), scheme.masses(), scheme.duration(), scheme.steps(), theta),
                load,
                initial);
    }

    /** The systems with b multiplied by this function of time. */
    public TransientSweep withLoad(DoubleUnaryOperator load) {
        return new TransientSweep(scheme, load, initial);
    }

    /** The systems with all samples starting from this column. */
    public TransientSweep withInitialValue(StoredMatrix x0) {
        Factors b = scheme.sweep().b();
        Require.shapeLike("x0", x0, "b", b.left());
        Matrix start = RequireReal.dense("x0", x0);
        return new TransientSweep(scheme, load, new Factors(start, b.right()));
    }

    /** The solutions at the final time, by the best method. */
    public SweepSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public SweepSolution solve(Options options) {
        return solve(SweepMethod.AUTO, options);
    }

    /**
     * The solutions at the final time, by the given method. The report has an iteration for each step in time, and each
     * sample has its largest residual in any of them.
     *
     * @throws org.mateq.NoSolutionException if the matrix of a step turns out to be singular for a sample
     * @throws org.mateq.NotConvergedException if a step misses the tolerance; its last iterate is U above V
     */
    public SweepSolution solve(SweepMethod method, Options options) {
        return solve(method, options, (_, _) -> {});
    }

    /** Solves likewise, and shows an observer the solutions and the time after each step. */
    public SweepSolution solve(SweepMethod method, Options options, ObjDoubleConsumer<SweepSolution> observer) {
        return Monitor.run(options, monitor -> scheme.integrate(initial, load, method, monitor, observer));
    }
}

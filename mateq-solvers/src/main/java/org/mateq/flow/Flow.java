package org.mateq.flow;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.system.LinearSystem;

/**
 * {@code E z' = A z + G p + B u, G'z = 0, y = C z}: a linearized incompressible flow with the velocity z. If it carries
 * a {@link Concentration} c, its state x is {@code [z; c]}, and otherwise z. All matrices are real. Immutable.
 */
public final class Flow {
    private final Blocks velocity;
    private final @Nullable Concentration concentration;

    private Flow(Blocks velocity, @Nullable Concentration concentration) {
        this.velocity = velocity;
        this.concentration = concentration;
    }

    /** The flow of a system, whose constraint G is the gradient. */
    public static Flow of(LinearSystem system) {
        Part.requireOnly(system, "a flow", Part.MASS, Part.CONSTRAINT);
        if (system.d().norm() > 0) {
            throw new BadInputException("a flow cannot take the feedthrough D");
        }
        Blocks velocity = new Blocks(
                RequireReal.matrix("E", system.e()).toSparse(),
                RequireReal.matrix("A", system.a()).toSparse(),
                RequireReal.matrix("G", system.constraint()).toSparse(),
                RequireReal.dense("B", system.b()),
                RequireReal.dense("C", system.c()));
        return new Flow(velocity, null);
    }

    /** The flow with {@code E = I}. G may be given transposed, and its dependent columns are dropped. */
    public static Flow of(StoredMatrix a, StoredMatrix b, StoredMatrix c, StoredMatrix g) {
        return of(LinearSystem.of(a, b, c).withConstraint(g));
    }

    /** The flow with this mass matrix E of the velocity. */
    public Flow withMass(StoredMatrix e) {
        Require.shapeLike("E", e, "A", velocity.a());
        SparseMatrix mass = RequireReal.matrix("E", e).toSparse();
        return new Flow(new Blocks(mass, velocity.a(), velocity.g(), velocity.b(), velocity.c()), concentration);
    }

    /** The flow that carries this concentration. */
    public Flow withConcentration(Concentration carried) {
        Require.columnsLike("Acz", carried.coupling, "A", velocity.a());
        if (carried.b != null) {
            Require.columnsLike("Bc", carried.b, "B", velocity.b());
        }
        if (carried.c != null) {
            Require.rowsLike("Cc", carried.c, "C", velocity.c());
        }
        return new Flow(velocity, carried);
    }

    /**
     * The state at which a constant input holds the flow. Letting go of it is a natural disturbance to simulate.
     *
     * @throws NoSolutionException if 0 is a pole
     */
    public Matrix steadyState(StoredMatrix u) {
        Blocks system = stacked();
        Matrix force = system.b().times(RequireReal.column("u", u, system.b().columns()));
        try {
            return LargePencil.of(system.plant())
                    .factor(Complex.of(-1), Complex.of(0))
                    .solve(force);
        } catch (SingularMatrixException singular) {
            throw new NoSolutionException(
                    "0 is a pole of the flow, so no input holds it steady; give a state to start from");
        }
    }

    /** The open loop, from the state x0 at time 0, sampled at the ends of so many equal intervals. */
    public Transient simulate(StoredMatrix x0, double duration, int intervals) {
        int order = velocity.a().rows() + (concentration == null ? 0 : concentration.a.rows());
        return simulate(Matrix.zeros(velocity.b().columns(), order), x0, duration, intervals);
    }

    /** The closed loop with {@code u = -K x}, for a gain from any tool. */
    public Transient simulate(StoredMatrix gain, StoredMatrix x0, double duration, int intervals) {
        return simulate(gain, x0, duration, intervals, Options.defaults());
    }

    /**
     * The closed loop under these options. The time steps adapt: the tolerance (1e-4 by default) bounds the relative
     * error of each, and the limit on iterations their number in one interval. If a sample errs by more than 100
     * times the tolerance, the run is repeated with shorter steps.
     *
     * @throws org.mateq.NotConvergedException if the state overflows
     */
    public Transient simulate(StoredMatrix gain, StoredMatrix x0, double duration, int intervals, Options options) {
        Blocks system = stacked();
        Require.shapeLike("K", gain, "B'", system.b().adjoint());
        Matrix k = RequireReal.dense("K", gain);
        Matrix start = RequireReal.column("x0", x0, system.a().rows());
        RequireReal.positive("T", duration);
        RequireReal.count("intervals", intervals);
        return Monitor.run(
                options,
                monitor -> new LoopSimulation(system, velocityOrder(), k, duration, intervals, monitor).run(start));
    }

    int velocityOrder() {
        return velocity.a().rows();
    }

    Blocks stacked() {
        return concentration == null ? velocity : velocity.carrying(concentration);
    }
}

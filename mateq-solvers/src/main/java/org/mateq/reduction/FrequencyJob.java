package org.mateq.reduction;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.PressureSpace;
import org.mateq.lowrank.ShiftedSolver;
import org.mateq.system.LinearSystem;

/** A frequency response as one piece of work for each frequency, with the system taken apart so that it can travel. */
@SuppressWarnings("ArrayRecordComponent") // nobody else holds the array
record FrequencyJob(Parts parts, Solving solving, double[] frequencies) implements Cluster.Job<Transfer.Sample> {

    @Override
    public IntFunction<Transfer.Sample> prepare() {
        return new StateSpace(parts.system(), solving.settings()).realize().sampler(frequencies);
    }

    record Parts(
            StoredMatrix a,
            StoredMatrix e,
            StoredMatrix g,
            Matrix u,
            Matrix v,
            StoredMatrix b,
            StoredMatrix c,
            StoredMatrix d)
            implements Serializable {
        static Parts of(LinearSystem system) {
            if (system.dynamics().isPresent()) {
                throw new BadInputException("your own dynamics cannot be sent to a cluster; give the matrices");
            }
            return new Parts(
                    system.a(),
                    system.e(),
                    system.constraint(),
                    system.updateLeft(),
                    system.updateRight(),
                    system.b(),
                    system.c(),
                    system.d());
        }

        LinearSystem system() {
            return LinearSystem.of(a, b, c)
                    .withFeedthrough(d)
                    .withMass(e)
                    .withConstraint(g)
                    .withUpdate(u, v);
        }
    }

    /** The settings that bear on a response, which chooses no shifts and keeps no factors. */
    record Solving(
            Ordering ordering,
            ShiftedSolver solver,
            @Nullable Double tolerance,
            @Nullable Pressure pressure) implements Serializable {

        static Solving of(LowRankSettings settings) {
            return new Solving(
                    settings.ordering(),
                    settings.solver(),
                    settings.solverTolerance().isPresent()
                            ? settings.solverTolerance().getAsDouble()
                            : null,
                    settings.pressure().map(Pressure::of).orElse(null));
        }

        LowRankSettings settings() {
            LowRankSettings settings =
                    LowRankSettings.defaults().withOrdering(ordering).withSolver(solver);
            settings = tolerance == null ? settings : settings.withSolverTolerance(tolerance);
            return pressure == null ? settings : settings.withPressure(pressure.space());
        }
    }

    record Pressure(SparseMatrix mass, SparseMatrix laplacian, double viscosity) implements Serializable {
        static Pressure of(PressureSpace space) {
            return new Pressure(space.mass(), space.laplacian(), space.viscosity());
        }

        PressureSpace space() {
            return PressureSpace.of(mass, laplacian, viscosity);
        }
    }
}

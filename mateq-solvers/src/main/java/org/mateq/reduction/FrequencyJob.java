package org.mateq.reduction;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.internal.lowrank.Plant;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.PressureSpace;
import org.mateq.lowrank.ShiftedSolver;

/** A frequency response as one piece of work for each frequency, with the system taken apart so that it can travel. */
@SuppressWarnings("ArrayRecordComponent") // nobody else holds the array
record FrequencyJob(Parts parts, Matrix b, Matrix adjointOfC, Matrix d, double[] frequencies)
        implements Cluster.Job<Transfer.Sample> {

    @Override
    public IntFunction<Transfer.Sample> prepare() {
        return new StateSpace(parts.plant(), b, adjointOfC, d).realize().sampler(frequencies);
    }

    record Parts(
            SparseMatrix a,
            @Nullable SparseMatrix e,
            @Nullable SparseMatrix g,
            Matrix u,
            Matrix v,
            Solving solving) implements Serializable {

        static Parts of(Plant plant) {
            if (plant.own() != null) {
                throw new BadInputException("your own dynamics cannot be sent to a cluster; give the matrices");
            }
            return new Parts(plant.a(), plant.e(), plant.g(), plant.u(), plant.v(), Solving.of(plant.settings()));
        }

        Plant plant() {
            return new Plant(a, null, e, g, u, v, solving.settings());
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

package org.mateq.reduction;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.lowrank.Plant;
import org.mateq.internal.lowrank.Realization;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;

/**
 * {@code E x' = A x + B u, y = C x + D u}, dense or large and sparse. A singular E of index 1 or 2 is recognized from
 * its zero rows and columns.
 */
public final class StateSpace {
    private final Plant plant;
    private final Matrix b;
    private final Matrix adjointOfC;
    private final Matrix d;

    StateSpace(Plant plant, Matrix b, Matrix adjointOfC, Matrix d) {
        this.plant = plant;
        this.b = b;
        this.adjointOfC = adjointOfC;
        this.d = d;
    }

    /** The system with {@code E = I} and {@code D = 0}. */
    public static StateSpace of(StoredMatrix a, StoredMatrix b, StoredMatrix c) {
        return of(Plant.of(a), b, c);
    }

    /** The same for your own dynamics. */
    public static StateSpace of(Dynamics dynamics, StoredMatrix b, StoredMatrix c) {
        return of(Plant.of(dynamics), b, c);
    }

    private static StateSpace of(Plant plant, StoredMatrix b, StoredMatrix c) {
        return new StateSpace(
                plant, plant.columns("B", b), plant.adjointOfRows("C", c), Matrix.zeros(c.rows(), b.columns()));
    }

    /** The system with this feedthrough D. */
    public StateSpace withFeedthrough(StoredMatrix feedthrough) {
        Require.shapeLike("D", feedthrough, "C B", d);
        return new StateSpace(plant, b, adjointOfC, Require.dense("D", feedthrough));
    }

    /** The system with this mass matrix E. */
    public StateSpace withMass(StoredMatrix e) {
        return with(plant.withMass(e));
    }

    /** The system on the states with {@code G'x = 0}. Columns of G that depend on others are dropped. */
    public StateSpace withConstraint(StoredMatrix g) {
        return with(plant.withConstraint(g));
    }

    /** The system with {@code A + U V'} for A, where U and V are thin. */
    public StateSpace withUpdate(StoredMatrix u, StoredMatrix v) {
        return with(plant.withUpdate(u, v));
    }

    /** The system, to be worked on with these settings. */
    public StateSpace withSettings(LowRankSettings settings) {
        return with(plant.with(settings));
    }

    private StateSpace with(Plant other) {
        return new StateSpace(other, b, adjointOfC, d);
    }

    /** The response at these frequencies, in radians per unit of time. */
    public FrequencyResponse frequencyResponse(double... frequencies) {
        return frequencyResponse(frequencies, Options.defaults());
    }

    /**
     * The response at these frequencies, which are worked on side by side.
     *
     * @throws org.mateq.NoSolutionException if one of them is a pole
     */
    public FrequencyResponse frequencyResponse(double[] frequencies, Options options) {
        double[] grid = finite(frequencies);
        return Monitor.run(options, monitor -> realize().response(grid, monitor));
    }

    /** The same response, with the frequencies shared out over a cluster. The system must be given by its matrices. */
    public FrequencyResponse frequencyResponse(double[] frequencies, Options options, Cluster cluster) {
        double[] grid = finite(frequencies);
        FrequencyJob job = new FrequencyJob(FrequencyJob.Parts.of(plant), b, adjointOfC, d, grid);
        return Monitor.run(options, monitor -> {
            Gathering samples = new Gathering(grid, monitor);
            cluster.run(job, grid.length, samples::add);
            return samples.conclude();
        });
    }

    private static double[] finite(double[] frequencies) {
        if (!Arrays.stream(frequencies).allMatch(Double::isFinite)) {
            throw new BadInputException("a frequency is not finite");
        }
        return frequencies.clone();
    }

    /** So many frequencies, evenly spaced on a logarithmic scale from below the slowest pole to above the fastest. */
    public double[] naturalFrequencies(int count) {
        return Monitor.run(Options.defaults(), _ -> realize().naturalFrequencies(count));
    }

    Transfer realize() {
        Realization realization = plant.realize();
        return new Transfer(
                realization.pencil(),
                realization.input("B", b),
                realization.output("C", adjointOfC).adjoint(),
                d.plus(realization.feedthrough(b, adjointOfC)),
                plant.settings());
    }
}

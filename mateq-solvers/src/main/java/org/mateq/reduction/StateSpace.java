package org.mateq.reduction;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.Realization;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * {@code E x' = A x + B u, y = C x + D u}, as a {@link LinearSystem} with the settings of its linear solves:
 * what a frequency response is asked of.
 */
public final class StateSpace {
    private final LinearSystem system;
    private final LowRankSettings settings;

    StateSpace(LinearSystem system, LowRankSettings settings) {
        this.system = Part.requireContinuous(system, "a reduction or a frequency response");
        this.settings = settings;
    }

    /** A system, ready to give its response. */
    public static StateSpace of(LinearSystem system) {
        return new StateSpace(system, LowRankSettings.defaults());
    }

    /** The system with {@code E = I} and {@code D = 0}. */
    public static StateSpace of(StoredMatrix a, StoredMatrix b, StoredMatrix c) {
        return of(LinearSystem.of(a, b, c));
    }

    /** The same for your own dynamics. */
    public static StateSpace of(Dynamics dynamics, StoredMatrix b, StoredMatrix c) {
        return of(LinearSystem.of(dynamics).withInput(b).withOutput(c));
    }

    /** The system itself. */
    public LinearSystem system() {
        return system;
    }

    /** The system with this feedthrough D. */
    public StateSpace withFeedthrough(StoredMatrix feedthrough) {
        return with(system.withFeedthrough(feedthrough));
    }

    /** The system with this mass matrix E. */
    public StateSpace withMass(StoredMatrix e) {
        return with(system.withMass(e));
    }

    /** The system on the states with {@code G'x = 0}. Columns of G that depend on others are dropped. */
    public StateSpace withConstraint(StoredMatrix g) {
        return with(system.withConstraint(g));
    }

    /** The system with {@code A + U V'} for A, where U and V are thin. */
    public StateSpace withUpdate(StoredMatrix u, StoredMatrix v) {
        return with(system.withUpdate(u, v));
    }

    /** The system, to be worked on with these settings. */
    public StateSpace withSettings(LowRankSettings settings) {
        return new StateSpace(system, settings);
    }

    private StateSpace with(LinearSystem other) {
        return new StateSpace(other, settings);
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
        FrequencyJob job = new FrequencyJob(
                FrequencyJob.Parts.of(MasslessNodes.condensed(system)), FrequencyJob.Solving.of(settings), grid);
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
        Matrix b = Require.thin("B", system.b());
        Matrix adjointOfC = Require.thin("C", system.c()).adjoint();
        LinearSystem condensed = MasslessNodes.condensed(system);
        Realization realization =
                Realization.of(condensed, settings).scaled(condensed, TimeDomain.CONTINUOUS, b, adjointOfC);
        return new Transfer(
                realization.pencil(),
                realization.input("B", b),
                realization.output("C", adjointOfC).adjoint(),
                system.d().toDense().plus(realization.feedthrough(b, adjointOfC)),
                settings);
    }
}

package org.mateq.green;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.mateq.Cluster;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.green.Sweep.Point;
import org.mateq.linalg.kernel.Parallel;

/** A sweep as one piece of work for each energy, in this process or in others. */
@SuppressWarnings("ArrayRecordComponent") // nobody else holds the array
record EnergyJob(Subject subject, GreenMethod method, double[] energies, Options options)
        implements Cluster.Job<Point> {

    /** The validated matrices of a wire or a device. */
    interface Subject extends Serializable {
        Task prepare(GreenMethod method);
    }

    interface Task {
        Point at(double energy, Options options);
    }

    @Override
    public IntFunction<Point> prepare() {
        Task task = subject.prepare(method);
        Options quiet = options.withListener(_ -> {});
        return k -> {
            try {
                return task.at(energies[k], quiet.withThreads(Parallel.threads()));
            } catch (NoSolutionException | NotConvergedException failure) {
                return Point.failed(failure);
            }
        };
    }
}

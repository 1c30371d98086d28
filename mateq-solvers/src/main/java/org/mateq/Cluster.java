package org.mateq;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/**
 * Processes that share out independent pieces of work, such as the energies of a sweep. The module {@code mateq-spark}
 * has one: {@code SparkCluster}.
 */
public interface Cluster {
    /**
     * Work in numbered pieces. The job and its results travel between processes of one release, and are not for storing.
     * They may hold {@link Serializable} values, matrices, and {@link Options}, which arrive without their listener and
     * their limit on threads.
     */
    interface Job<R> extends Serializable {
        /**
         * Does what the pieces have in common, and returns the way from a piece's number to its result. That may be called
         * from several threads, and more than once for a piece if a process is lost.
         */
        IntFunction<R> prepare();
    }

    /** How the command line finds a cluster: as a service. */
    interface Provider {
        /** Connects to that address or the default one, does the work, and disconnects. */
        <T> T connect(Optional<String> master, Function<Cluster, T> work);
    }

    /**
     * Runs the pieces 0 to count - 1. The receiver is given each result with its number exactly once, in any order, on
     * the calling thread. If a piece throws one of mateq's three failures, the run ends in that failure.
     *
     * @throws ClusterException if the cluster cannot finish the job
     */
    <R> void run(Job<R> job, int count, ObjIntConsumer<R> receiver);
}

package org.mateq.eigen;

/**
 * The processes of one MPI job, over which a {@link BetheSalpeter} problem can be spread. The module {@code
 * mateq-scalapack} provides it; it is not for programs to implement.
 */
public interface MpiJob {
    /** The number of processes. */
    int ranks();

    /**
     * Runs the program on rank 0, while the other ranks take their share of each problem that it solves on this cluster.
     * Every rank calls this, once, and returns when the program has ended. What the program throws is thrown on rank 0
     * alone. A rank that throws anything else must exit, which ends the job.
     */
    void run(Runnable program);

    /** Finds the job of which this process is a rank. */
    interface Provider {
        /**
         * The one cluster of this process. The first call waits for all ranks to make it.
         *
         * @throws org.mateq.BadInputException if the engine is not installed
         */
        MpiJob find();
    }
}

package org.mateq.spark;

import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.mateq.Cluster;
import org.mateq.ClusterException;

/**
 * The executors of a Spark application. They need Java 25 and mateq's jars, as they need your own.
 *
 * <p>A job is broadcast once, and prepared once in each executor. A task works on as many threads as {@code
 * spark.task.cpus} gives it. Spark repeats the tasks of an executor that is lost.
 */
public final class SparkCluster implements Cluster {
    private final JavaSparkContext spark;

    private SparkCluster(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** The cluster of this context, which stays yours to stop. */
    public static SparkCluster of(JavaSparkContext context) {
        return new SparkCluster(context);
    }

    /** The same for Scala's context, such as that of a {@code SparkSession}. */
    public static SparkCluster of(SparkContext context) {
        return of(JavaSparkContext.fromSparkContext(context));
    }

    @Override
    public <R> void run(Job<R> job, int count, ObjIntConsumer<R> receiver) {
        if (count == 0) {
            return;
        }
        Broadcast<Parcel> shared = broadcast(new Parcel(job));
        try {
            new Dispatch(spark, shared, count).deliverTo(receiver);
        } catch (IllegalStateException thrown) {
            throw spark.sc().isStopped() ? stopped(thrown) : thrown;
        } finally {
            release(shared);
        }
    }

    private Broadcast<Parcel> broadcast(Parcel parcel) {
        try {
            return spark.broadcast(parcel);
        } catch (Exception refusal) {
            throw spark.sc().isStopped() ? stopped(refusal) : failure(refusal);
        }
    }

    private void release(Broadcast<Parcel> shared) {
        // Spark waits for an answer, which it cannot do on an interrupted thread.
        boolean interrupted = Thread.interrupted();
        try {
            shared.destroy(false);
        } catch (Exception failure) {
            // The work is over, and Spark's cleaner frees what is left.
            interrupted |= failure instanceof InterruptedException;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** A context that gives up on its master stops on another thread, so any call may fail, and in any way. */
    static ClusterException stopped(Throwable cause) {
        return new ClusterException("Spark has stopped, as it does if its master does not answer", cause);
    }

    /** Scala throws checked exceptions undeclared. Spark's messages go on with stack traces, which stay in the cause. */
    static RuntimeException failure(Throwable cause) {
        if (cause instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            return new CancellationException("the computation was interrupted");
        }
        String message = String.valueOf(cause.getMessage()).strip();
        return new ClusterException(
                "Spark failed: " + message.lines().findFirst().orElse(""), cause);
    }
}

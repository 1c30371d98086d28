package org.mateq.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.mateq.ClusterException;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** One Spark job as its driver sees it: cuts the pieces into tasks, and hands on each task's results as they arrive. */
final class Dispatch {
    private static final String PATIENCE = "spark.mateq.executorTimeout";

    /** Enough tasks to even out unequal pieces, also for executors that have not yet joined. */
    private static final int LEAST_TASKS = 64;

    private static final int TASKS_A_CORE = 4;

    private final JavaSparkContext spark;
    private final Task task;
    private final long patienceSeconds;
    private final BlockingQueue<byte[]> arrivals = new LinkedBlockingQueue<>();
    private long lastAttended = System.nanoTime();

    private record Task(Broadcast<Parcel> parcel, int pieces, int slices)
            implements Function1<Iterator<Integer>, byte[]>, Serializable {

        @Override
        public byte[] apply(Iterator<Integer> partition) {
            int slice = partition.next();
            return Encoding.encode(Slice.of(parcel.value(), start(slice), start(slice + 1)));
        }

        private int start(int slice) {
            return (int) ((long) pieces * slice / slices);
        }
    }

    Dispatch(JavaSparkContext spark, Broadcast<Parcel> parcel, int pieces) {
        this.spark = spark;
        int slices = Math.min(pieces, Math.max(LEAST_TASKS, TASKS_A_CORE * spark.defaultParallelism()));
        task = new Task(parcel, pieces, slices);
        patienceSeconds = spark.getConf().getTimeAsSeconds(PATIENCE, "120s");
    }

    @SuppressWarnings("unchecked") // the results are those of a Job<R>
    <R> void deliverTo(ObjIntConsumer<R> receiver) {
        SimpleFutureAction<BoxedUnit> job = submit();
        try {
            for (int received = 0; received < task.slices; received++) {
                Slice slice = (Slice) Encoding.decode(next(job));
                if (slice.failure() != null) {
                    throw slice.failure();
                }
                for (int k = 0; k < slice.results().size(); k++) {
                    receiver.accept((R) slice.results().get(k), slice.first() + k);
                }
            }
        } catch (InterruptedException interruption) {
            throw SparkCluster.failure(interruption);
        } finally {
            if (!job.isCompleted() && !spark.sc().isStopped()) {
                job.cancel();
            }
        }
    }

    private SimpleFutureAction<BoxedUnit> submit() {
        List<Integer> slices = IntStream.range(0, task.slices).boxed().toList();
        return spark.sc()
                .submitJob(
                        spark.parallelize(slices, slices.size()).rdd(),
                        task,
                        CollectionConverters.asScala(List.<Object>copyOf(slices))
                                .toList(),
                        (_, bytes) -> {
                            arrivals.add(bytes);
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
    }

    /** What arrived before the job failed is still handed on. */
    private byte[] next(SimpleFutureAction<BoxedUnit> job) throws InterruptedException {
        while (true) {
            boolean ended = job.isCompleted();
            byte[] bytes = arrivals.poll(ended ? 0 : 200, TimeUnit.MILLISECONDS);
            if (bytes != null) {
                lastAttended = System.nanoTime();
                return bytes;
            }
            if (ended) {
                throw SparkCluster.failure(job.value().get().failed().get());
            }
            requireExecutors();
        }
    }

    /** Spark would wait for ever, and say so only in its log. */
    private void requireExecutors() {
        if (spark.sc().isStopped()) {
            throw new ClusterException("Spark stopped before the work was done", null);
        }
        // The driver is listed among the executors.
        if (spark.isLocal() || spark.sc().statusTracker().getExecutorInfos().length > 1) {
            lastAttended = System.nanoTime();
        } else if (TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastAttended) >= patienceSeconds) {
            throw new ClusterException(
                    "Spark has had no executor for " + patienceSeconds + " s; ask for no more cores and memory than a"
                            + " worker has free, or raise " + PATIENCE,
                    null);
        }
    }
}

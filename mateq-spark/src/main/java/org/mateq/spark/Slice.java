package org.mateq.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.linalg.kernel.Parallel;

/** What one task sends back: the results of neighbouring pieces, or the failure that a second try would only repeat. */
record Slice(int first, List<?> results, @Nullable RuntimeException failure) implements Serializable {

    /** Runs in an executor. */
    static Slice of(Parcel parcel, int from, int to) {
        TaskContext task = TaskContext.get();
        try {
            return Parallel.withThreads(Math.max(1, task.cpuAmount().intValue()), () -> {
                IntFunction<?> worker = parcel.worker();
                List<Object> results = new ArrayList<>();
                for (int k = from; k < to; k++) {
                    task.killTaskIfInterrupted();
                    results.add(worker.apply(k));
                }
                return new Slice(from, results, null);
            });
        } catch (BadInputException | NoSolutionException | NotConvergedException | ArithmeticException failure) {
            return new Slice(from, List.of(), failure);
        }
    }
}

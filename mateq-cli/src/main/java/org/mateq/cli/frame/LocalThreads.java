package org.mateq.cli.frame;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.mateq.Cluster;

/** So many threads of this process, in the place of a cluster. */
public record LocalThreads(int threads) implements Cluster {
    private record Numbered<R>(R result, int number) {}

    @Override
    public <R> void run(Job<R> job, int count, ObjIntConsumer<R> receiver) {
        IntFunction<R> worker = job.prepare();
        try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            CompletionService<Numbered<R>> finished = new ExecutorCompletionService<>(pool);
            for (int k = 0; k < count; k++) {
                int number = k;
                var _ = finished.submit(() -> new Numbered<>(worker.apply(number), number));
            }
            try {
                for (int k = 0; k < count; k++) {
                    Numbered<R> piece = next(finished);
                    receiver.accept(piece.result, piece.number);
                }
            } finally {
                pool.shutdownNow();
            }
        }
    }

    private static <T> T next(CompletionService<T> finished) {
        try {
            return finished.take().get();
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the computation was interrupted");
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }
}

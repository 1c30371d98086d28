package org.mateq.linalg.kernel;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one source of parallelism. The caller works too and waits only for tasks that have begun, so loops may nest
 * and callers may be many without deadlock.
 */
public final class Parallel {
    static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final ScopedValue<Integer> THREADS = ScopedValue.newInstance();

    private Parallel() {}

    /** How many threads the current work may use. */
    public static int threads() {
        return THREADS.orElse(CORES);
    }

    public static <T> T withThreads(int threads, Supplier<T> work) {
        return ScopedValue.where(THREADS, Math.min(threads, CORES)).call(work::get);
    }

    /** Throws if this thread is interrupted, and leaves its flag set. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the computation was interrupted");
        }
    }

    /** Runs the tasks 0 to count - 1, begun in that order. The tasks share out the threads among their own loops. */
    public static void forEach(int count, IntConsumer task) {
        int workers = Math.min(count, threads());
        if (workers <= 1) {
            for (int i = 0; i < count; i++) {
                stopIfInterrupted();
                task.accept(i);
            }
            return;
        }
        Loop loop = new Loop(count, task, threads() / workers);
        for (int i = 1; i < workers; i++) {
            Helpers.offer(loop);
        }
        loop.run();
        Helpers.withdraw(loop);
        loop.await();
    }

    /** Work on the indices from {@code from} up to, and without, {@code to}. */
    public interface RangeTask {
        void run(int from, int to);
    }

    /** Cuts a range into one piece a thread, none shorter than {@code grain}. */
    public static void forRanges(int length, int grain, RangeTask task) {
        int pieces = length / 2 < grain ? 1 : Math.min(threads(), length / Math.max(1, grain));
        if (pieces == 1) {
            task.run(0, length);
        } else {
            forEach(pieces, i -> task.run(cut(length, pieces, i), cut(length, pieces, i + 1)));
        }
    }

    /** Where piece {@code i} of nearly equal pieces begins. */
    static int cut(int length, int pieces, int i) {
        return (int) ((long) length * i / pieces);
    }

    private static final class Loop implements Runnable {
        private final int count;
        private final IntConsumer task;
        private final int threadsPerTask;
        private final AtomicInteger next = new AtomicInteger();
        private final Semaphore finished = new Semaphore(0);
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int count, IntConsumer task, int threadsPerTask) {
            this.count = count;
            this.task = task;
            this.threadsPerTask = threadsPerTask;
        }

        @Override
        public void run() {
            ScopedValue.where(THREADS, threadsPerTask).run(() -> Precision.DOUBLE.compute(this::drain));
        }

        /** Takes tasks until none is left. Helpers do not inherit a precision, so the caller drops its own too. */
        private Loop drain() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        stopIfInterrupted();
                        task.accept(i);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                } finally {
                    finished.release();
                }
            }
            return this;
        }

        void await() {
            Helpers.stayAwakeUntil(() -> finished.availablePermits() == count);
            finished.acquireUninterruptibly(count);
            Throwable thrown = failure.get();
            if (thrown != null) {
                throw Failures.unchecked(thrown);
            }
        }
    }
}

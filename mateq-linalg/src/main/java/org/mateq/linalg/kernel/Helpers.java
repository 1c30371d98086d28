package org.mateq.linalg.kernel;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;

/**
 * The threads that help a caller, one for each further core. A thread that sleeps between two products is often woken
 * on the caller's own core, so a helper stays awake for a moment after its work, yielding to anyone who has some.
 */
final class Helpers {
    private static final long AWAKE_NANOS = 5_000_000;
    private static final BlockingQueue<Runnable> JOBS = new LinkedBlockingQueue<>();

    static {
        for (int i = 1; i < Parallel.CORES; i++) {
            Thread.ofPlatform()
                    .daemon()
                    .name("mateq-" + i)
                    .inheritInheritableThreadLocals(false)
                    .start(Helpers::serve);
        }
    }

    private Helpers() {}

    static void offer(Runnable job) {
        JOBS.add(job);
    }

    /** Forgets a job that no helper has taken up, so that its data can be freed. */
    static void withdraw(Runnable job) {
        JOBS.removeIf(job::equals);
    }

    /** Returns once the condition holds or the moment has passed. */
    @SuppressWarnings("ThreadPriorityCheck") // only speed depends on the scheduler taking the hint
    static void stayAwakeUntil(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean() && System.nanoTime() - start < AWAKE_NANOS) {
            Thread.yield();
        }
    }

    private static void serve() {
        try {
            while (true) {
                stayAwakeUntil(() -> !JOBS.isEmpty());
                JOBS.take().run();
            }
        } catch (InterruptedException shutdown) {
            // Callers do all the work themselves when there is no helper.
        }
    }
}

package org.mateq.linalg.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class ParallelTest {
    @Test
    void nestedLoopsRunEachTaskOnce() {
        AtomicIntegerArray visits = new AtomicIntegerArray(400);
        Parallel.forEach(20, i -> Parallel.forEach(20, j -> visits.incrementAndGet(20 * i + j)));
        for (int k = 0; k < visits.length(); k++) {
            assertThat(visits.get(k)).isOne();
        }
    }

    @Test
    void aFailureReachesTheCaller() {
        assertThatThrownBy(() -> Parallel.forEach(50, i -> {
                    if (i == 37) {
                        throw new ArithmeticException("task 37");
                    }
                }))
                .hasMessage("task 37");
    }

    @Test
    void oneThreadMeansTheCallerAlone() {
        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        Parallel.withThreads(1, () -> {
            Parallel.forEach(1000, _ -> workers.add(Thread.currentThread()));
            return workers;
        });
        assertThat(workers).containsExactly(Thread.currentThread());
    }
}

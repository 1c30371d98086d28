package org.mateq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mateq.linalg.Matrix;
import org.mateq.lyapunov.LinearMethod;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.riccati.Care;
import org.mateq.riccati.RiccatiMethod;

class ThreadsTest {
    @Test
    void order3000SurvivesOnTheDefaultStackWhileOthersCollectGarbage() throws Exception {
        int n = 3000;
        Matrix a = new Samples(1, false).gaussian(n, n).times(0.1).minus(Matrix.identity(n));
        // X = I solves the equation with this Q.
        Matrix q = a.hermitianPart().times(-2);
        assertClose(besideACollector(() -> Lyapunov.of(a, q).solve().x()), Matrix.identity(n), 1e-12);
    }

    @Test
    void aLongLapackCallHoldsUpNobody() throws Exception {
        Matrix a = new Samples(2, false).gaussian(1200, 1200).plus(-2, Matrix.identity(1200));
        Lyapunov equation = Lyapunov.of(a, a.hermitianPart().times(-2));
        assertClose(
                besideACollector(() ->
                        equation.solve(LinearMethod.SCHUR, Options.defaults()).x()),
                Matrix.identity(1200),
                1e-12);
    }

    /** A collection needs every thread to pause, so one long pinned call would be a large share of the whole solve. */
    private static Matrix besideACollector(Callable<Matrix> solve) throws Exception {
        FutureTask<Matrix> task = new FutureTask<>(solve);
        Thread solver = Thread.ofPlatform().start(task);
        long start = System.nanoTime();
        long longestWait = 0;
        do {
            long before = System.nanoTime();
            System.gc();
            longestWait = Math.max(longestWait, System.nanoTime() - before);
        } while (!solver.join(Duration.ofMillis(100)));
        assertThat(longestWait).isLessThan((System.nanoTime() - start) / 4);
        return task.get();
    }

    @Test
    void eightCallersGetTheAnswersThatEachGetsAlone() throws Exception {
        List<Callable<Matrix>> solves =
                IntStream.range(0, 8).mapToObj(ThreadsTest::plantedSolve).toList();
        try (ExecutorService pool = Executors.newFixedThreadPool(8)) {
            List<Future<Matrix>> together = pool.invokeAll(solves);
            for (int i = 0; i < 8; i++) {
                Matrix x = together.get(i).get();
                assertClose(x, Matrix.identity(x.rows()), 1e-12);
                assertClose(x, solves.get(i).call(), 0);
            }
        }
    }

    private static Callable<Matrix> plantedSolve(int seed) {
        Samples samples = new Samples(seed, seed % 3 == 0);
        Matrix a = samples.stable(100 + 15 * seed, false);
        Matrix b = samples.gaussian(a.rows(), 10);
        Care care = Care.of(a, b, b.timesHermitian(b.adjoint()).plus(-2, a.hermitianPart()), Matrix.identity(10));
        return () -> care.solve(seed % 4 == 1 ? RiccatiMethod.QZ : RiccatiMethod.AUTO, Options.defaults())
                .x();
    }

    @Test
    void anInterruptStopsTheSolver() {
        Lyapunov equation = Lyapunov.of(new Samples(3, false).stable(20, false), Matrix.identity(20));
        Options interrupting =
                Options.defaults().withListener(_ -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> equation.solve(LinearMethod.AUTO, interrupting))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}

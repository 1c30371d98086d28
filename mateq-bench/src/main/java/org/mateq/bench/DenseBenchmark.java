package org.mateq.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.mateq.Report;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.riccati.Care;
import org.mateq.riccati.Dare;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One warm solve of the equation in a file, with validation and checks. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"})
public class DenseBenchmark {
    @Param("care")
    public String equation = "";

    @Param("care.mat")
    public String file = "";

    private Supplier<Report> solver = () -> {
        throw new IllegalStateException("no problem is loaded");
    };

    @Setup
    public void load() throws IOException {
        MatrixFile problem = MatrixFile.open(Path.of(file));
        StoredMatrix a = problem.read("A");
        StoredMatrix q = problem.read("Q");
        if (equation.equals("lyap")) {
            solver = () -> Lyapunov.of(a, q).solve().report();
            return;
        }
        StoredMatrix b = problem.read("B");
        StoredMatrix r = problem.read("R");
        solver = equation.equals("care")
                ? () -> Care.of(a, b, q, r).solve().report()
                : () -> Dare.of(a, b, q, r).solve().report();
    }

    @Benchmark
    public Report solve() {
        return solver.get();
    }
}

package org.mateq.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.mateq.Report;
import org.mateq.eigen.BetheSalpeter;
import org.mateq.eigen.Hamiltonian;
import org.mateq.io.MatrixFile;
import org.mateq.io.Variable;
import org.mateq.linalg.StoredMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Single warm solves of the eigenproblem in a file, with validation and checks. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
@Fork(
        value = 1,
        jvmArgs = {"--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"})
public class EigenBenchmark {
    @Param("bse.mat")
    public String file = "";

    private final Map<String, StoredMatrix> matrices = new HashMap<>();

    @Setup
    public void load() throws IOException {
        for (Variable variable : MatrixFile.open(Path.of(file)).variables()) {
            matrices.put(variable.name(), variable.read());
        }
    }

    @Benchmark
    public Report solve() {
        return matrices.containsKey("H")
                ? Hamiltonian.of(matrix("H")).solve().report()
                : BetheSalpeter.of(matrix("A"), matrix("B")).solve().report();
    }

    private StoredMatrix matrix(String name) {
        return Objects.requireNonNull(matrices.get(name), name);
    }
}

package org.mateq.differential;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.models.Model;

/** Prints the rates of the interpolation kernels and of the STREAM triad, on all cores. It needs their package. */
public final class KernelBandwidth {
    private static final int TERMS = 12;

    private KernelBandwidth() {}

    /** Takes the sides of the grids, and prints a name, a side, GB/s and GFlop/s on each line. */
    public static void main(String[] sides) {
        System.out.println("triad 0 " + triad() + " 0");
        for (String side : sides) {
            Map<String, StoredMatrix> plant =
                    Model.named("heat2d").orElseThrow().build(Integer.parseInt(side));
            SparseMatrix a = Objects.requireNonNull(plant.get("A")).toSparse();
            SparseMatrix s =
                    a.times(1 / Math.pow(Integer.parseInt(side) + 1, 2) / 2).plus(2, SparseMatrix.identity(a.rows()));
            // W is read and written, Y is read and written, and each stored entry is read once.
            report("diagonals " + side, DiagonalKernel.of(s).orElseThrow(), s, 8.0 * (4 + 4) * a.rows());
            report(
                    "panels " + side,
                    new PanelKernel(Storage.view(s)),
                    s,
                    (8.0 * 4 * 4 + 4) * a.rows() + 12.0 * s.entries());
        }
    }

    private static void report(String name, NewtonKernel kernel, SparseMatrix s, double bytes) {
        Matrix panel = Matrix.generate(s.rows(), kernel.width(), (i, j) -> Math.sin(i + j));
        List<NewtonKernel.Recurrence> recurrences = IntStream.range(0, Parallel.threads())
                .mapToObj(_ -> kernel.start(panel, 1))
                .toList();
        double seconds = fastest(() -> Parallel.forEach(recurrences.size(), thread -> {
            for (int k = 0; k < TERMS; k++) {
                // Chebyshev nodes in a scattered order keep the terms bounded.
                recurrences.get(thread).advance(2 * Math.cos(Math.PI * (k * 5 % TERMS + 0.5) / TERMS), 1e-3);
            }
        }));
        double rate = TERMS * recurrences.size() / seconds / 1e9;
        double flops = 2.0 * kernel.width() * (s.entries() + 2.0 * s.rows());
        System.out.println(name + " " + bytes * rate + " " + flops * rate);
    }

    private static double triad() {
        double[][][] arrays = new double[Parallel.threads()][3][1 << 24];
        double seconds = fastest(() -> Parallel.forEach(
                arrays.length, thread -> triad(arrays[thread][0], arrays[thread][1], arrays[thread][2])));
        return 24.0 * arrays.length * (1 << 24) / seconds / 1e9;
    }

    private static void triad(double[] sum, double[] x, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = x[i] + 3 * y[i];
        }
    }

    private static double fastest(Runnable work) {
        long best = Long.MAX_VALUE;
        long end = System.nanoTime() + 1_000_000_000L;
        for (int run = 0; run < 3 || (run < 200 && System.nanoTime() < end); run++) {
            long start = System.nanoTime();
            work.run();
            best = Math.min(best, System.nanoTime() - start);
        }
        return best / 1e9;
    }
}

package org.mateq.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.sparse.Analysis;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.linalg.sparse.Symmetry;

/** Prints the best warm times for the analysis of a sparse matrix, its factorization and a solve with eight columns. */
public final class FactorizationTimes {
    private static final long NANOS_A_PHASE = 1_500_000_000L;

    private FactorizationTimes() {}

    /** The argument is a file with one matrix. */
    public static void main(String[] arguments) throws IOException {
        Compressed a = Storage.view(MatrixFile.open(Path.of(arguments[0]))
                .variables()
                .getFirst()
                .read()
                .toSparse());
        Analysis analysis = timed(() -> Analysis.of(a, Ordering.AUTO, 1));
        Symmetry symmetry = Symmetry.of(a);
        SparseFactorization factors = timed(() -> SparseFactorization.of(analysis, a, symmetry));
        Matrix b = Matrix.generate(a.rows(), 8, (_, _) -> 1);
        var _ = timed(() -> factors.solve(b));
        System.out.println();
    }

    private static <T> T timed(Supplier<T> work) {
        T result = work.get();
        long end = System.nanoTime() + NANOS_A_PHASE;
        long best = Long.MAX_VALUE;
        for (int run = 0; run < 3 || System.nanoTime() < end; run++) {
            long start = System.nanoTime();
            result = work.get();
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.print(best / 1e9 + " ");
        return result;
    }
}

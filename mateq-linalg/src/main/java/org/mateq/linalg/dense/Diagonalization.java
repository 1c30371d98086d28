package org.mateq.linalg.dense;

import static org.mateq.linalg.kernel.Lapack.Workspace.WORK;

import java.util.List;
import java.util.stream.IntStream;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Lapack;

/** {@code A V = V diag(values)} in complex arithmetic, with columns of length 1. */
public record Diagonalization(List<Complex> values, Matrix vectors) {

    public static Diagonalization of(Matrix a) {
        return of(a, true);
    }

    /** Vectors that are not wanted have no rows. */
    static Diagonalization of(Matrix a, boolean withVectors) {
        int n = a.rows();
        double[] values = new double[2 * n];
        Block vectors = Block.zeros(withVectors ? n : 0, n, true);
        Lapack.require(
                "zgeev",
                'N',
                withVectors ? 'V' : 'N',
                n,
                Storage.copy(a, true),
                values,
                Block.zeros(0, 0, true),
                vectors,
                WORK,
                new double[2 * n]);
        return new Diagonalization(
                IntStream.range(0, n)
                        .mapToObj(i -> new Complex(values[2 * i], values[2 * i + 1]))
                        .toList(),
                Storage.adopt(vectors));
    }
}

package org.mateq.models;

import java.util.List;
import java.util.Random;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Structured eigenproblems. */
final class EigenModels {
    private static final int LARGEST = 5_000;

    private EigenModels() {}

    static List<Model> all() {
        return List.of(
                new Model(
                        "excitons",
                        "a complex Bethe-Salpeter problem on a chain of SIZE sites, with dipoles",
                        32,
                        LARGEST,
                        EigenModels::excitons),
                new Model(
                        "rotor",
                        "a spinning shaft of SIZE discs, as a gyroscopic system",
                        4,
                        LARGEST,
                        EigenModels::rotor),
                new Model(
                        "oscillators",
                        "the energy matrix of SIZE coupled oscillators, for Williamson's form",
                        3,
                        LARGEST,
                        EigenModels::oscillators),
                new Model(
                        "lossless-chain",
                        "SIZE undamped finite elements as B A x = lambda E x",
                        10,
                        LARGEST,
                        EigenModels::losslessChain),
                new Model(
                        "hamiltonian",
                        "a random real Hamiltonian matrix of order 2 SIZE",
                        50,
                        LARGEST,
                        EigenModels::hamiltonian));
    }

    private static Variables excitons(int n) {
        return new Variables()
                .with("A", toeplitz(n, true, Complex.of(5), new Complex(1, 0.5), new Complex(-0.1, 0.2)))
                .with("B", toeplitz(n, false, new Complex(1.5, 0.2), new Complex(0.5, -0.3)))
                .with("d", Matrix.generate(n, 1, (_, _) -> 1));
    }

    /** The discs move in two directions, which the spin couples. */
    private static Variables rotor(int n) {
        SparseMatrix shaft = tridiagonal(n, 2, -1);
        return new Variables().with("C", j(n).times(0.5)).with("G", blockDiagonal(shaft, shaft.times(4)));
    }

    private static Variables oscillators(int n) {
        return new Variables().with("A", blockDiagonal(tridiagonal(n, 2, -1), SparseMatrix.identity(n)));
    }

    private static Variables losslessChain(int n) {
        return new Variables()
                .with("B", j(n))
                .with("A", blockDiagonal(tridiagonal(n, 2, -1), SparseMatrix.identity(n)))
                .with("E", blockDiagonal(SparseMatrix.identity(n), tridiagonal(n, 4.0 / 6, 1.0 / 6)));
    }

    private static Variables hamiltonian(int n) {
        Random random = new Random(n);
        Matrix gaussian = Matrix.generate(2 * n, 2 * n, (_, _) -> random.nextGaussian() / Math.sqrt(n));
        return new Variables().with("H", j(n).times(gaussian.hermitianPart()));
    }

    /** Hermitian or symmetric, from the start of its first row. */
    private static SparseMatrix toeplitz(int n, boolean hermitian, Complex... row) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        for (int k = 0; k < row.length; k++) {
            for (int i = 0; i + k < n; i++) {
                matrix.add(i, i + k, row[k].real(), row[k].imaginary());
                if (k > 0) {
                    matrix.add(i + k, i, row[k].real(), hermitian ? -row[k].imaginary() : row[k].imaginary());
                }
            }
        }
        return matrix.build();
    }

    private static SparseMatrix tridiagonal(int n, double diagonal, double beside) {
        return toeplitz(n, true, Complex.of(diagonal), Complex.of(beside));
    }

    private static SparseMatrix j(int n) {
        SparseMatrix identity = SparseMatrix.identity(n);
        return SparseMatrix.builder(2 * n, 2 * n)
                .add(0, n, identity)
                .add(n, 0, identity.times(-1))
                .build();
    }

    private static SparseMatrix blockDiagonal(SparseMatrix first, SparseMatrix second) {
        int n = first.rows();
        return SparseMatrix.builder(2 * n, 2 * n)
                .add(0, 0, first)
                .add(n, n, second)
                .build();
    }
}

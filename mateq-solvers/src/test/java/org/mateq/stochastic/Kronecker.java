package org.mateq.stochastic;

import java.util.List;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;

/** The operators of the tests as matrices of order n^2, which share nothing with the solvers. */
final class Kronecker {
    private Kronecker() {}

    static Matrix product(Matrix left, Matrix right) {
        int n = right.rows();
        return Matrix.generate(
                left.rows() * n, left.rows() * n, (i, j) -> left.get(i / n, j / n) * right.get(i % n, j % n));
    }

    static Matrix continuous(Matrix a, List<Matrix> noise) {
        Matrix one = Matrix.identity(a.rows());
        return noise.stream().map(n -> product(n, n)).reduce(product(one, a).plus(product(a, one)), Matrix::plus);
    }

    static double abscissa(Matrix a, List<Matrix> noise) {
        return Schur.of(continuous(a, noise)).eigenvalues().stream()
                .mapToDouble(Complex::real)
                .max()
                .orElseThrow();
    }

    static double radius(Matrix a, Matrix noise) {
        return Schur.of(product(a, a).plus(product(noise, noise))).eigenvalues().stream()
                .mapToDouble(Complex::abs)
                .max()
                .orElseThrow();
    }

    static Matrix solve(Matrix a, List<Matrix> noise, Matrix q) {
        int n = a.rows();
        Matrix x = Lu.of(continuous(a, noise))
                .solve(Matrix.ofColumnMajor(n * n, 1, q.times(-1).toColumnMajor()));
        return Matrix.ofColumnMajor(n, n, x.toColumnMajor());
    }
}

package org.mateq.linalg.dense;

import static org.mateq.linalg.kernel.Lapack.Workspace.WORK;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Lapack;
import org.mateq.linalg.kernel.Scaling;
import org.mateq.linalg.kernel.Vectors;

/**
 * The eigenvalues of any square matrix in any units, by ascending real and then imaginary part.
 *
 * @param vectors a column of length 1 for each value, or no rows if they were not wanted
 */
public record GeneralEigen(List<Complex> values, Matrix vectors) {
    private static final double ROUNDING = 0x1p-48;

    public static GeneralEigen of(Matrix a, boolean withVectors) {
        Matrix none = Matrix.zeros(0, a.rows());
        if (isHermitian(Storage.view(a))) {
            if (!withVectors) {
                return new GeneralEigen(listOf(HermitianEigen.valuesOf(a)), none);
            }
            HermitianEigen eigen = HermitianEigen.of(a);
            return new GeneralEigen(listOf(eigen.values()), eigen.vectors());
        }
        Scaling units = Symmetrizing.of(a);
        Block scaled = units.applyTo(Storage.view(a));
        GeneralEigen eigen = a.isComplex() ? ofComplex(scaled, withVectors) : ofReal(scaled, withVectors);
        return new GeneralEigen(eigen.values, withVectors ? unitColumns(units.columns(), eigen.vectors) : none)
                .sorted();
    }

    /** Each pair is measured by itself and its two diagonal entries, since large entries elsewhere say nothing of it. */
    private static boolean isHermitian(Block a) {
        for (int j = 0; j < a.columns(); j++) {
            for (int i = j; i < a.rows(); i++) {
                double gap = Math.abs(a.real(i, j) - a.real(j, i)) + Math.abs(a.imaginary(i, j) + a.imaginary(j, i));
                double pair = Math.max(Math.abs(a.real(i, j)), Math.abs(a.imaginary(i, j)));
                double diagonal = Math.sqrt(Math.abs(a.real(i, i))) * Math.sqrt(Math.abs(a.real(j, j)));
                if (gap > ROUNDING * Math.max(pair, diagonal)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static List<Complex> listOf(double[] values) {
        return Arrays.stream(values).mapToObj(Complex::of).toList();
    }

    private static GeneralEigen ofComplex(Block a, boolean withVectors) {
        Diagonalization diagonalization = Diagonalization.of(Storage.adopt(a), withVectors);
        return new GeneralEigen(diagonalization.values(), diagonalization.vectors());
    }

    /** Real arithmetic keeps real values real and pairs exactly conjugate. */
    private static GeneralEigen ofReal(Block a, boolean withVectors) {
        int n = a.rows();
        double[] real = new double[n];
        double[] imaginary = new double[n];
        Block packed = Block.zeros(withVectors ? n : 0, n, false);
        Lapack.require(
                "dgeev", 'N', withVectors ? 'V' : 'N', n, a, real, imaginary, Block.zeros(0, 0, false), packed, WORK);
        List<Complex> values = IntStream.range(0, n)
                .mapToObj(j -> new Complex(real[j], imaginary[j]))
                .toList();
        if (Vectors.largest(imaginary) == 0) {
            return new GeneralEigen(values, Storage.adopt(packed));
        }
        // The two columns of a pair hold the real and the imaginary part of its first vector.
        Matrix realParts = Matrix.generate(packed.rows(), n, (i, j) -> packed.real(i, imaginary[j] < 0 ? j - 1 : j));
        Matrix imaginaryParts = Matrix.generate(
                packed.rows(), n, (i, j) -> Math.signum(imaginary[j]) * packed.real(i, imaginary[j] > 0 ? j + 1 : j));
        return new GeneralEigen(values, Matrix.complex(realParts, imaginaryParts));
    }

    private static Matrix unitColumns(int[] rowExponents, Matrix vectors) {
        Block entries = Storage.view(vectors);
        Matrix scaled = Storage.adopt(Scaling.normalizing(rowExponents, entries).applyTo(entries));
        double[] factors = new double[scaled.columns()];
        Arrays.setAll(factors, j -> 1 / scaled.columnRange(j, j + 1).norm());
        return scaled.scaledColumns(factors);
    }

    private GeneralEigen sorted() {
        Comparator<Complex> ascending =
                Comparator.comparingDouble(Complex::real).thenComparingDouble(Complex::imaginary);
        int[] order = IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparing(values::get, ascending))
                .mapToInt(Integer::intValue)
                .toArray();
        return new GeneralEigen(
                Arrays.stream(order).mapToObj(values::get).toList(), Reordering.columns(vectors, order));
    }
}

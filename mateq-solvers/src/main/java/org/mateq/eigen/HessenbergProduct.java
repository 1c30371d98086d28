package org.mateq.eigen;

import java.util.List;
import org.mateq.linalg.Complex;
import org.mateq.linalg.kernel.Block;

/** An upper Hessenberg matrix times triangular factors, all real or all complex. The product is never formed. */
record HessenbergProduct(Block hessenberg, List<TriangularFactor> factors) {

    /** The product of the small diagonal blocks from {@code from} up to {@code to}. */
    Complex[][] window(int from, int to) {
        int size = to - from;
        Complex[][] product = new Complex[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                product[i][j] = entry(hessenberg, from + i, from + j);
            }
            for (TriangularFactor factor : factors) {
                if (factor.inverted()) {
                    divide(product[i], factor.entries(), from);
                } else {
                    multiply(product[i], factor.entries(), from);
                }
            }
        }
        return product;
    }

    /** A complex copy of the diagonal blocks from {@code from} up to {@code to}. */
    HessenbergProduct complexPart(int from, int to) {
        return new HessenbergProduct(
                hessenberg.window(from, to, from, to).complexIf(true),
                factors.stream()
                        .map(factor -> new TriangularFactor(
                                factor.entries().window(from, to, from, to).complexIf(true), factor.inverted()))
                        .toList());
    }

    private static void multiply(Complex[] row, Block triangle, int from) {
        for (int j = row.length - 1; j >= 0; j--) {
            row[j] = row[j].times(entry(triangle, from + j, from + j)).plus(aboveDiagonal(row, triangle, from, j));
        }
    }

    private static void divide(Complex[] row, Block triangle, int from) {
        for (int j = 0; j < row.length; j++) {
            row[j] = row[j].minus(aboveDiagonal(row, triangle, from, j)).dividedBy(entry(triangle, from + j, from + j));
        }
    }

    private static Complex aboveDiagonal(Complex[] row, Block triangle, int from, int column) {
        Complex sum = Complex.of(0);
        for (int i = 0; i < column; i++) {
            sum = sum.plus(row[i].times(entry(triangle, from + i, from + column)));
        }
        return sum;
    }

    private static Complex entry(Block block, int row, int column) {
        return new Complex(block.real(row, column), block.imaginary(row, column));
    }
}

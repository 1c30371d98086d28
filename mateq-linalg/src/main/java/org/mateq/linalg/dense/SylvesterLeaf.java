package org.mateq.linalg.dense;

import java.util.Arrays;
import java.util.List;
import org.mateq.linalg.dense.TriangularSylvester.Factors;
import org.mateq.linalg.kernel.Block;

/**
 * Back substitution on a small window of a triangular Sylvester equation. Each step finds one cell of X, of one or two
 * rows and columns, from a real linear system of order at most 8.
 */
final class SylvesterLeaf {
    private static final int LARGEST = 8;

    private final Factors[] terms;
    private final Block x;
    private final int width;
    private final double[][] system = new double[LARGEST][LARGEST + 1];
    private final double[] product = new double[2];

    SylvesterLeaf(List<Factors> terms, Block x) {
        this.terms = terms.toArray(Factors[]::new);
        this.x = x;
        this.width = x.width();
    }

    /** Whether this row is the second of a 2 x 2 diagonal block. */
    boolean joinsRowAbove(int row) {
        boolean joins = false;
        for (Factors term : terms) {
            joins |= row > 0 && term.left().real(row, row - 1) != 0;
        }
        return joins;
    }

    boolean joinsColumnBefore(int column) {
        boolean joins = false;
        for (Factors term : terms) {
            joins |= column > 0 && term.right().real(column, column - 1) != 0;
        }
        return joins;
    }

    void solve(int top, int bottom, int left, int right) {
        int columnTo = right;
        while (columnTo > left) {
            int column = columnTo - (joinsColumnBefore(columnTo - 1) ? 2 : 1);
            int rowTo = bottom;
            while (rowTo > top) {
                int row = rowTo - (joinsRowAbove(rowTo - 1) ? 2 : 1);
                solveCell(row, rowTo, column, columnTo);
                for (Factors term : terms) {
                    eliminateUpwards(term, top, row, rowTo, column, columnTo);
                }
                rowTo = row;
            }
            for (Factors term : terms) {
                eliminateLeftwards(term, top, bottom, left, column, columnTo);
            }
            columnTo = column;
        }
    }

    private void solveCell(int row, int rowTo, int column, int columnTo) {
        int rows = rowTo - row;
        int cells = rows * (columnTo - column);
        int order = cells * width;
        for (int equation = 0; equation < cells; equation++) {
            int i = row + equation % rows;
            int j = column + equation / rows;
            for (int part = 0; part < width; part++) {
                Arrays.fill(system[equation * width + part], 0);
                system[equation * width + part][order] = x.data()[x.index(i, j) + part];
            }
            for (int unknown = 0; unknown < cells; unknown++) {
                addCoefficient(equation * width, unknown * width, i, row + unknown % rows, j, column + unknown / rows);
            }
        }
        eliminate(order);
        for (int k = 0; k < order; k++) {
            int cell = k / width;
            x.data()[x.index(row + cell % rows, column + cell / rows) + k % width] = system[k][order];
        }
    }

    /** The weight of X(k, l) in the equation for the entry (i, j). */
    private void addCoefficient(int equation, int unknown, int i, int k, int j, int l) {
        for (Factors term : terms) {
            multiplyConjugate(term.sign(), term.left(), i, k, term.right(), j, l);
            system[equation][unknown] += product[0];
            if (width == 2) {
                system[equation][unknown + 1] -= product[1];
                system[equation + 1][unknown] += product[1];
                system[equation + 1][unknown + 1] += product[0];
            }
        }
    }

    /** Gaussian elimination with partial pivoting; the solution replaces the last column. */
    private void eliminate(int order) {
        for (int k = 0; k < order; k++) {
            for (int i = k + 1; i < order; i++) {
                if (Math.abs(system[i][k]) > Math.abs(system[k][k])) {
                    double[] displaced = system[k];
                    system[k] = system[i];
                    system[i] = displaced;
                }
            }
            for (int i = k + 1; i < order; i++) {
                double multiplier = system[i][k] / system[k][k];
                for (int j = k + 1; j <= order; j++) {
                    system[i][j] -= multiplier * system[k][j];
                }
            }
        }
        for (int k = order - 1; k >= 0; k--) {
            system[k][order] /= system[k][k];
            for (int i = 0; i < k; i++) {
                system[i][order] -= system[i][k] * system[k][order];
            }
        }
    }

    /** Takes a solved cell out of the equations above it. */
    private void eliminateUpwards(Factors term, int top, int row, int rowTo, int column, int columnTo) {
        for (int k = row; k < rowTo && !term.leftIsIdentity(); k++) {
            for (int l = column; l < columnTo; l++) {
                for (int j = column; j < columnTo; j++) {
                    multiplyConjugate(term.sign(), x, k, l, term.right(), j, l);
                    subtractMultiple(term.left(), k, top, row, j);
                }
            }
        }
    }

    /** Takes solved columns out of the equations to their left. */
    private void eliminateLeftwards(Factors term, int top, int bottom, int left, int column, int columnTo) {
        for (int l = column; l < columnTo && !term.rightIsIdentity(); l++) {
            for (int j = left; j < column; j++) {
                if (term.leftIsIdentity()) {
                    multiplyConjugate(term.sign(), term.left(), 0, 0, term.right(), j, l);
                    subtractMultiple(x, l, top, bottom, j);
                    continue;
                }
                for (int k = top; k < bottom; k++) {
                    multiplyConjugate(term.sign(), x, k, l, term.right(), j, l);
                    subtractMultiple(term.left(), k, top, Math.min(bottom, k + 2), j);
                }
            }
        }
    }

    /** Sets the product to {@code sign A(i, k) conj B(j, l)}. */
    private void multiplyConjugate(double sign, Block a, int i, int k, Block b, int j, int l) {
        product[0] = sign * (a.real(i, k) * b.real(j, l) + a.imaginary(i, k) * b.imaginary(j, l));
        product[1] = sign * (a.imaginary(i, k) * b.real(j, l) - a.real(i, k) * b.imaginary(j, l));
    }

    /** Subtracts the product times some rows of a source's column from the same rows of a column of X. */
    private void subtractMultiple(Block source, int sourceColumn, int from, int to, int column) {
        double[] in = source.data();
        double[] out = x.data();
        int read = source.index(from, sourceColumn);
        int write = x.index(from, column);
        double real = product[0];
        double imaginary = product[1];
        if (width == 1) {
            for (int i = 0; i < to - from; i++) {
                out[write + i] -= real * in[read + i];
            }
            return;
        }
        for (int i = 0; i < 2 * (to - from); i += 2) {
            out[write + i] -= real * in[read + i] - imaginary * in[read + i + 1];
            out[write + i + 1] -= real * in[read + i + 1] + imaginary * in[read + i];
        }
    }
}

package org.mateq.linalg;

import java.util.List;
import java.util.StringJoiner;
import org.mateq.linalg.kernel.Block;

/** Moves entries between column-major storage and the other ways of laying out a matrix. */
final class Layouts {
    private Layouts() {}

    static Block fromRows(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new IllegalArgumentException(
                        "row " + i + " has " + rows[i].length + " entries, but row 0 has " + columns);
            }
        }
        return generate(rows.length, columns, (i, j) -> rows[i][j]);
    }

    static Block fromColumnMajor(int rows, int columns, double[] entries) {
        if (rows < 0 || columns < 0 || (long) rows * columns != entries.length) {
            throw new IllegalArgumentException(entries.length + " entries cannot fill " + rows + " x " + columns);
        }
        return Block.of(entries.clone(), rows, columns, false);
    }

    static Block generate(int rows, int columns, Matrix.Entries entries) {
        Block block = Block.zeros(rows, columns, false);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                block.data()[i + j * rows] = entries.at(i, j);
            }
        }
        return block;
    }

    /** A block matrix, given as a list of block rows. */
    static Block fromGrid(List<List<Matrix>> grid) {
        int rows = 0;
        int columns = width(grid.getFirst());
        boolean complex = false;
        for (List<Matrix> band : grid) {
            rows += band.getFirst().rows();
            boolean spansAll = width(band) == columns;
            for (Matrix part : band) {
                complex |= part.isComplex();
                if (part.rows() != band.getFirst().rows() || !spansAll) {
                    throw new IllegalArgumentException(
                            "a " + part.rows() + " x " + part.columns() + " block does not fit its neighbours");
                }
            }
        }
        Block whole = Block.zeros(rows, columns, complex);
        int top = 0;
        for (List<Matrix> band : grid) {
            int left = 0;
            for (Matrix part : band) {
                whole.window(top, top + part.rows(), left, left + part.columns())
                        .assign(part.block());
                left += part.columns();
            }
            top += band.getFirst().rows();
        }
        return whole;
    }

    private static int width(List<Matrix> band) {
        int width = 0;
        for (Matrix part : band) {
            width += part.columns();
        }
        return width;
    }

    static double[][] toRows(Block block) {
        double[][] rows = new double[block.rows()][block.columns()];
        forEach(block, (i, j, real, _) -> rows[i][j] = real);
        return rows;
    }

    static void forEach(Block block, StoredMatrix.EntryVisitor visitor) {
        for (int j = 0; j < block.columns(); j++) {
            for (int i = 0; i < block.rows(); i++) {
                visitor.visit(i, j, block.real(i, j), block.imaginary(i, j));
            }
        }
    }

    static boolean isIdentity(Block block) {
        for (int j = 0; j < block.columns(); j++) {
            for (int i = 0; i < block.rows(); i++) {
                if (block.real(i, j) != (i == j ? 1 : 0) || block.imaginary(i, j) != 0) {
                    return false;
                }
            }
        }
        return block.rows() == block.columns();
    }

    static String literal(Matrix matrix) {
        StringJoiner rows = new StringJoiner("; ", "[", "]");
        for (int i = 0; i < matrix.rows(); i++) {
            StringJoiner row = new StringJoiner(" ");
            for (int j = 0; j < matrix.columns(); j++) {
                row.add(matrix.entry(i, j).toString());
            }
            rows.add(row.toString());
        }
        return rows.toString();
    }
}

package org.mateq.io;

import java.io.IOException;
import java.nio.file.Path;
import org.mateq.linalg.SparseMatrix;

/** A matrix in any of the five layouts of {@code scipy.sparse.save_npz}. */
final class ScipySparse {
    private final NpzReader archive;
    private final String prefix;
    private final long rows;
    private final long columns;

    ScipySparse(NpzReader archive, String prefix) throws IOException {
        this.archive = archive;
        this.prefix = prefix;
        double[] shape = indices("shape");
        if (shape.length < 1 || shape.length > 2) {
            throw new FileFormatException("a sparse array of " + shape.length + " dimensions is not a matrix");
        }
        rows = (long) shape[0];
        columns = shape.length == 2 ? (long) shape[1] : 1;
    }

    Variable variable(Path file, String name) throws IOException {
        boolean complex = archive.header(prefix + "data").isComplex();
        return new Variable(file, name, Variable.describe(rows, columns, complex, true), this::read);
    }

    private SparseMatrix read() throws IOException {
        Damage.requireSize(rows, columns, 0, 0);
        NpyArray layout = archive.header(prefix + "data");
        Values data = archive.values(prefix + "data");
        String format = archive.text(prefix + "format");
        return switch (format) {
            case "csc" -> compressed(rows, columns, data);
            case "csr" -> compressed(columns, rows, data).transposed();
            case "coo" -> coordinates(data);
            case "dia" -> diagonals(layout, data);
            case "bsr" -> blocks(layout, data);
            default -> throw new FileFormatException(Damage.quoted(format) + " is not a sparse format of SciPy");
        };
    }

    private SparseMatrix compressed(long inner, long outer, Values data) throws IOException {
        return CompressedColumns.toMatrix((int) inner, (int) outer, indices("indptr"), indices("indices"), data);
    }

    private SparseMatrix coordinates(Values data) throws IOException {
        double[] rowOf = indices("row");
        double[] columnOf = indices("col");
        if (rowOf.length != data.size() || columnOf.length != data.size()) {
            throw Damage.indices();
        }
        SparseMatrix.Builder matrix = builder();
        for (int k = 0; k < data.size(); k++) {
            data.addTo(matrix, Damage.index(rowOf[k], rows), Damage.index(columnOf[k], columns), k);
        }
        return matrix.build();
    }

    /** Entry j of a diagonal lies in column j. */
    private SparseMatrix diagonals(NpyArray layout, Values data) throws IOException {
        double[] offsets = indices("offsets");
        if (layout.shape().size() != 2 || layout.length(0) != offsets.length) {
            throw Damage.indices();
        }
        SparseMatrix.Builder matrix = builder();
        for (int place = 0; place < data.size(); place++) {
            long j = layout.indexAlong(1, place);
            double i = j - offsets[layout.indexAlong(0, place)];
            if (i >= 0 && i < rows && j < columns) {
                data.addTo(matrix, (int) i, (int) j, place);
            }
        }
        return matrix.build();
    }

    private SparseMatrix blocks(NpyArray layout, Values data) throws IOException {
        double[] starts = indices("indptr");
        double[] columnOf = indices("indices");
        if (layout.shape().size() != 3 || layout.length(0) != columnOf.length) {
            throw Damage.indices();
        }
        double[] rowOf = new double[columnOf.length];
        int block = 0;
        for (int row = 0; row + 1 < starts.length; row++) {
            for (; block < rowOf.length && block < starts[row + 1]; block++) {
                rowOf[block] = row;
            }
        }
        SparseMatrix.Builder matrix = builder();
        for (int place = 0; place < data.size(); place++) {
            int k = layout.indexAlong(0, place);
            if (k < block) {
                double i = rowOf[k] * layout.length(1) + layout.indexAlong(1, place);
                double j = columnOf[k] * layout.length(2) + layout.indexAlong(2, place);
                data.addTo(matrix, Damage.index(i, rows), Damage.index(j, columns), place);
            }
        }
        return matrix.build();
    }

    private SparseMatrix.Builder builder() {
        return SparseMatrix.builder((int) rows, (int) columns);
    }

    private double[] indices(String key) throws IOException {
        return archive.values(prefix + key).reals();
    }
}

package org.mateq.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** Writes CSV, with the shortest digits that read back exactly. */
final class TableWriter {
    private TableWriter() {}

    static void write(OutputStream bytes, StoredMatrix matrix) throws IOException {
        if (matrix.rows() == 0 || matrix.columns() == 0) {
            throw new FileFormatException("CSV cannot hold an empty matrix; name a .mat or .npz file");
        }
        Matrix dense = Damage.denseCopy(matrix);
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.US_ASCII));
        for (int i = 0; i < dense.rows(); i++) {
            for (int j = 0; j < dense.columns(); j++) {
                Complex entry = dense.entry(i, j);
                out.write(Double.toString(entry.real()));
                if (dense.isComplex()) {
                    // MATLAB reads i or j, and Python only j.
                    out.write((entry.imaginary() < 0 ? "-" : "+") + Math.abs(entry.imaginary()) + "j");
                }
                out.write(j + 1 < dense.columns() ? ',' : '\n');
            }
        }
        out.flush();
    }
}

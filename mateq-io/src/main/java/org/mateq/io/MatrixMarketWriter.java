package org.mateq.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** Writes Matrix Market files, with the shortest digits that read back exactly. */
final class MatrixMarketWriter {
    private MatrixMarketWriter() {}

    static void write(OutputStream bytes, StoredMatrix matrix) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.US_ASCII));
        boolean sparse = matrix instanceof SparseMatrix;
        out.write("%%MatrixMarket matrix " + (sparse ? "coordinate " : "array ")
                + (matrix.isComplex() ? "complex" : "real") + " general\n");
        out.write(matrix.rows() + " " + matrix.columns()
                + (sparse ? " " + matrix.toSparse().entries() : "") + "\n");
        matrix.forEach((i, j, real, imaginary) -> {
            String place = sparse ? (i + 1) + " " + (j + 1) + " " : "";
            try {
                out.write(place + real + (matrix.isComplex() ? " " + imaginary : "") + "\n");
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        out.flush();
    }
}

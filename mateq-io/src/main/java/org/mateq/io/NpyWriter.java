package org.mateq.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** Writes NumPy arrays, and archives of them without compression, which gains little on computed numbers. */
final class NpyWriter {
    private static final int ALIGNMENT = 64;
    private static final int WIDEST_ENTRY = 16;

    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    private NpyWriter(OutputStream out) {
        this.out = out;
    }

    static void write(OutputStream out, StoredMatrix matrix) throws IOException {
        Matrix dense = Damage.denseCopy(matrix);
        double[] reals = dense.real().toColumnMajor();
        double[] imaginaries = dense.isComplex() ? dense.imaginary().toColumnMajor() : reals;
        new NpyWriter(out).numbers(dense.rows() + ", " + dense.columns(), dense.isComplex(), reals, imaginaries);
    }

    /** A sparse matrix A is the arrays A.format, A.data and so on; if it is alone, it is as SciPy would save it. */
    static void writeArchive(OutputStream out, Map<String, ? extends StoredMatrix> matrices) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, ? extends StoredMatrix> entry : matrices.entrySet()) {
                if (!(entry.getValue() instanceof SparseMatrix sparse)) {
                    write(member(zip, entry.getKey()).out, entry.getValue());
                } else if (matrices.size() > 1) {
                    writeSparse(zip, entry.getKey() + ".", sparse);
                } else {
                    writeSparse(zip, "", sparse);
                    member(zip, "name").text(entry.getKey());
                }
            }
        }
    }

    private static void writeSparse(ZipOutputStream zip, String prefix, SparseMatrix matrix) throws IOException {
        CompressedColumns arrays = new CompressedColumns(matrix, 0);
        member(zip, prefix + "format").text("csc");
        member(zip, prefix + "shape").indices(matrix.rows(), matrix.columns());
        member(zip, prefix + "indptr").indices(arrays.starts);
        member(zip, prefix + "indices").indices(arrays.rowOf);
        member(zip, prefix + "data")
                .numbers(matrix.entries() + ",", matrix.isComplex(), arrays.reals, arrays.imaginaries);
    }

    private static NpyWriter member(ZipOutputStream zip, String key) throws IOException {
        ZipEntry entry = new ZipEntry(key + NpzReader.SUFFIX);
        // The same matrices give the same bytes.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        return new NpyWriter(zip);
    }

    private void numbers(String shape, boolean complex, double[] reals, double[] imaginaries) throws IOException {
        array(complex ? "<c16" : "<f8", shape, reals.length, (bytes, k) -> {
            bytes.putDouble(reals[k]);
            if (complex) {
                bytes.putDouble(imaginaries[k]);
            }
        });
    }

    private void indices(int... indices) throws IOException {
        array("<i4", indices.length + ",", indices.length, (bytes, k) -> bytes.putInt(indices[k]));
    }

    private void text(String ascii) throws IOException {
        array("|S" + ascii.length(), "", ascii.length(), (bytes, k) -> bytes.put((byte) ascii.charAt(k)));
    }

    private void array(String type, String shape, int count, ObjIntConsumer<ByteBuffer> entry) throws IOException {
        String fields = "{'descr': '" + type + "', 'fortran_order': True, 'shape': (" + shape + "), }";
        int padding = Math.floorMod(-(NpyArray.MAGIC.length() + 4 + fields.length() + 1), ALIGNMENT);
        byte[] header = (fields + " ".repeat(padding) + "\n").getBytes(StandardCharsets.US_ASCII);
        buffer.put((NpyArray.MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1));
        buffer.putShort((short) header.length).put(header);
        for (int k = 0; k < count; k++) {
            if (buffer.remaining() < WIDEST_ENTRY) {
                flush();
            }
            entry.accept(buffer, k);
        }
        flush();
    }

    private void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}

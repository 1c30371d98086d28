package org.mateq.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** Writes level 5 MAT files without compression, which gains little on computed numbers. */
final class Mat5Writer {
    private static final int CHUNK = 1 << 13;

    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(8 * CHUNK).order(ByteOrder.LITTLE_ENDIAN);

    private Mat5Writer(OutputStream out) {
        this.out = out;
    }

    static void write(OutputStream out, Map<String, ? extends StoredMatrix> matrices) throws IOException {
        Mat5Writer writer = new Mat5Writer(out);
        String title = "MATLAB 5.0 MAT-file, written by mateq";
        writer.buffer.put((title + " ".repeat(116 - title.length())).getBytes(StandardCharsets.US_ASCII));
        writer.buffer.putLong(0).putShort(Mat5Reader.VERSION).put((byte) 'I').put((byte) 'M');
        for (Map.Entry<String, ? extends StoredMatrix> entry : matrices.entrySet()) {
            writer.writeArray(entry.getKey(), entry.getValue());
        }
        writer.flush();
    }

    private void writeArray(String name, StoredMatrix matrix) throws IOException {
        List<Object> elements = new ArrayList<>();
        int flags = matrix.isComplex() ? Mat5Array.COMPLEX : 0;
        int[] header = {flags | Mat5Array.DOUBLE, 0};
        elements.add(new int[] {matrix.rows(), matrix.columns()});
        elements.add(name.getBytes(StandardCharsets.US_ASCII));
        switch (matrix) {
            case Matrix dense -> {
                elements.add(dense.real().toColumnMajor());
                if (dense.isComplex()) {
                    elements.add(dense.imaginary().toColumnMajor());
                }
            }
            case SparseMatrix sparse -> {
                // MATLAB wants room for one entry even when there is none.
                header = new int[] {flags | Mat5Array.SPARSE, Math.max(1, sparse.entries())};
                CompressedColumns arrays = new CompressedColumns(sparse, 1);
                elements.addAll(List.of(arrays.rowOf, arrays.starts, arrays.reals));
                if (sparse.isComplex()) {
                    elements.add(arrays.imaginaries);
                }
            }
        }
        long bytes = 16;
        for (Object element : elements) {
            bytes += 8 + ((bytesOf(element) + 7) & ~7L);
        }
        if (bytes > Integer.MAX_VALUE) {
            throw new FileFormatException(name + " is past the 2 GB that a MAT variable may have; write a .npz file");
        }
        room(24).putInt(Mat5Stream.MATRIX).putInt((int) bytes);
        buffer.putInt(Mat5Stream.UINT32).putInt(8).putInt(header[0]).putInt(header[1]);
        for (Object element : elements) {
            writeElement(element);
        }
    }

    private static long bytesOf(Object element) {
        return switch (element) {
            case double[] numbers -> 8L * numbers.length;
            case int[] numbers -> 4L * numbers.length;
            default -> ((byte[]) element).length;
        };
    }

    private void writeElement(Object element) throws IOException {
        int bytes = (int) bytesOf(element);
        switch (element) {
            case double[] numbers -> {
                room(8).putInt(Mat5Stream.DOUBLE).putInt(bytes);
                for (double number : numbers) {
                    room(8).putDouble(number);
                }
            }
            case int[] numbers -> {
                room(8).putInt(Mat5Stream.INT32).putInt(bytes);
                for (int number : numbers) {
                    room(4).putInt(number);
                }
            }
            default -> room(8 + bytes).putInt(Mat5Stream.INT8).putInt(bytes).put((byte[]) element);
        }
        room(8).put(new byte[-bytes & 7]);
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}

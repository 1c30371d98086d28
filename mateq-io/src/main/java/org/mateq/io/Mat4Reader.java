package org.mateq.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** Reads level 4 MAT files: a row of matrices, each behind five integers and its name. */
final class Mat4Reader {
    private static final int HEADER_BYTES = 20;
    private static final int TEXT = 1;
    private static final int SPARSE = 2;
    private static final List<NumberType> TYPES = List.of(
            NumberType.DOUBLE,
            NumberType.SINGLE,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    private Mat4Reader() {}

    /** The decimal digits of the code give the byte order, a zero, the number type and the kind of matrix. */
    private record Header(ByteOrder order, int code, int rows, int columns, int imaginary, int nameBytes) {
        static Header of(ByteBuffer bytes) {
            int little = bytes.order(ByteOrder.LITTLE_ENDIAN).getInt(0);
            bytes.order(little >= 0 && little < 1000 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int code = bytes.getInt() - (bytes.order() == ByteOrder.BIG_ENDIAN ? 1000 : 0);
            return new Header(bytes.order(), code, bytes.getInt(), bytes.getInt(), bytes.getInt(), bytes.getInt());
        }

        boolean isValid() {
            boolean knownCode = code >= 0 && code / 10 < TYPES.size() && code % 10 <= SPARSE;
            return knownCode && rows >= 0 && columns >= 0 && (imaginary & ~1) == 0 && nameBytes > 0 && nameBytes < 4096;
        }

        NumberType type() {
            return TYPES.get(code / 10);
        }

        double dataBytes() {
            return (double) rows * columns * type().bytes * (1 + imaginary);
        }
    }

    static boolean recognizes(byte[] head) {
        return head.length >= HEADER_BYTES && Header.of(ByteBuffer.wrap(head)).isValid();
    }

    static List<Variable> variables(Path path) throws IOException {
        List<Variable> variables = new ArrayList<>();
        long size = Files.size(path);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            long position = 0;
            while (position < size) {
                Header header = Header.of(NumberType.readFully(in, HEADER_BYTES));
                if (!header.isValid()) {
                    throw new FileFormatException("the header of variable " + (variables.size() + 1) + " is damaged");
                }
                String name = new String(
                                NumberType.readFully(in, header.nameBytes).array(), StandardCharsets.ISO_8859_1)
                        .trim();
                long start = position + HEADER_BYTES + header.nameBytes;
                if (start + header.dataBytes() > size) {
                    throw new FileFormatException("the file is truncated within " + name);
                }
                variables.add(variable(path, name, header, start));
                in.skipNBytes((long) header.dataBytes());
                position = start + (long) header.dataBytes();
            }
        }
        return variables;
    }

    private static Variable variable(Path path, String name, Header header, long start) throws IOException {
        if (header.code % 10 == TEXT) {
            return new Variable(path, name, "text", null);
        }
        if (header.code % 10 == SPARSE) {
            // The shape is hidden in the last triplet.
            StoredMatrix matrix = fromTriplets(read(path, header, start).real());
            return new Variable(
                    path,
                    name,
                    Variable.describe(matrix.rows(), matrix.columns(), matrix.isComplex(), true),
                    () -> matrix);
        }
        return new Variable(
                path,
                name,
                Variable.describe(header.rows, header.columns, header.imaginary == 1, false),
                () -> read(path, header, start));
    }

    private static Matrix read(Path path, Header header, long start) throws IOException {
        Damage.requireSize(
                header.rows, header.columns, (double) header.rows * header.columns, 16 + 24 * header.imaginary);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            in.skipNBytes(start);
            Matrix real = readPart(in, header);
            return header.imaginary == 1 ? Matrix.complex(real, readPart(in, header)) : real;
        }
    }

    private static Matrix readPart(InputStream in, Header header) throws IOException {
        return Matrix.ofColumnMajor(
                header.rows, header.columns, header.type().read(in, header.order, header.rows * header.columns));
    }

    private static SparseMatrix fromTriplets(Matrix triplets) throws FileFormatException {
        int last = triplets.rows() - 1;
        if (last < 0 || triplets.columns() < 3) {
            throw new FileFormatException("a sparse matrix is damaged");
        }
        long rows = (long) triplets.get(last, 0);
        long columns = (long) triplets.get(last, 1);
        Damage.requireSize(rows, columns, last, 48);
        SparseMatrix.Builder matrix = SparseMatrix.builder((int) rows, (int) columns);
        for (int k = 0; k < last; k++) {
            double i = triplets.get(k, 0);
            double j = triplets.get(k, 1);
            if (!(i >= 1 && i <= rows && j >= 1 && j <= columns)) {
                throw new FileFormatException("an entry lies outside its sparse matrix");
            }
            matrix.add((int) i - 1, (int) j - 1, triplets.get(k, 2), triplets.columns() > 3 ? triplets.get(k, 3) : 0);
        }
        return matrix.build();
    }
}

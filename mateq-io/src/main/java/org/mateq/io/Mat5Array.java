package org.mateq.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.mateq.io.MatShape.Kind;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** The header of one array in a level 5 MAT file, which knows how to read the numbers that follow it. */
record Mat5Array(String name, MatShape shape, boolean logical) {
    static final int SPARSE = 5;
    static final int DOUBLE = 6;
    static final int COMPLEX = 0x800;

    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int TEXT = 4;
    private static final int UINT64 = 15;
    private static final int OPAQUE = 17;
    private static final int LOGICAL = 0x200;

    static Mat5Array read(Mat5Stream in, Mat5Stream.Tag tag) throws IOException {
        if (tag.type() != Mat5Stream.MATRIX) {
            throw new FileFormatException("an element that should be an array is damaged");
        }
        if (tag.bytes() == 0) {
            return new Mat5Array("", new MatShape(Kind.DENSE, List.of(0L, 0L), false), false);
        }
        double[] words = in.nextNumbers(2);
        int flags = words.length == 0 ? 0 : (int) (long) words[0];
        double[] sizes = (flags & 0xff) == OPAQUE ? new double[] {1, 1} : in.nextNumbers(MatShape.MOST_DIMENSIONS);
        if (sizes.length < 2 || Arrays.stream(sizes).anyMatch(size -> !(size >= 0))) {
            throw new FileFormatException("the size of an array is damaged");
        }
        List<Long> dimensions =
                Arrays.stream(sizes).mapToObj(size -> (long) size).toList();
        MatShape shape = new MatShape(kindOf(flags & 0xff), dimensions, (flags & COMPLEX) != 0);
        return new Mat5Array(new String(in.nextBytes(), StandardCharsets.UTF_8), shape, (flags & LOGICAL) != 0);
    }

    private static Kind kindOf(int code) {
        return switch (code) {
            case CELL -> Kind.CELL;
            case STRUCT -> Kind.STRUCT;
            case TEXT -> Kind.TEXT;
            case SPARSE -> Kind.SPARSE;
            default -> code >= DOUBLE && code <= UINT64 ? Kind.DENSE : Kind.OBJECT;
        };
    }

    StoredMatrix readMatrix(Mat5Stream in) throws IOException {
        shape.requireReadable();
        if (shape.kind() == Kind.SPARSE) {
            return readSparse(in);
        }
        return new Values(readPart(in), shape.complex() ? readPart(in) : null).byColumns(shape.rows(), shape.columns());
    }

    private double[] readPart(Mat5Stream in) throws IOException {
        double[] entries = shape.elements() == 0 ? new double[0] : in.nextNumbers(shape.elements());
        if (entries.length != shape.elements()) {
            throw new FileFormatException(
                    "it is " + shape.rows() + " x " + shape.columns() + " but has " + entries.length + " entries");
        }
        return entries;
    }

    private SparseMatrix readSparse(Mat5Stream in) throws IOException {
        double most = Runtime.getRuntime().maxMemory() / 64.0;
        double[] rowOf = in.nextNumbers(most);
        double[] starts = in.nextNumbers(shape.columns() + 1.0);
        int count = starts.length == 0 ? 0 : (int) starts[starts.length - 1];
        double[] reals = logical ? in.nextLogicals(count, most) : in.nextNumbers(most);
        Values values = new Values(reals, shape.complex() ? in.nextNumbers(most) : null);
        return CompressedColumns.toMatrix(shape.rows(), shape.columns(), starts, rowOf, values);
    }
}

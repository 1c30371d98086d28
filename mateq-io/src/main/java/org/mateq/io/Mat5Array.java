package org.mateq.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** The header of one array in a level 5 MAT file, which knows how to read the numbers that follow it. */
record Mat5Array(String name, int flags, List<Long> dimensions) {
    static final int CELL = 1;
    static final int STRUCT = 2;
    static final int SPARSE = 5;
    static final int DOUBLE = 6;
    static final int COMPLEX = 0x800;

    private static final int TEXT = 4;
    private static final int UINT64 = 15;
    private static final int OPAQUE = 17;
    private static final int LOGICAL = 0x200;
    private static final int MOST_DIMENSIONS = 64;

    static Mat5Array read(Mat5Stream in, Mat5Stream.Tag tag) throws IOException {
        if (tag.type() != Mat5Stream.MATRIX) {
            throw new FileFormatException("an element that should be an array is damaged");
        }
        if (tag.bytes() == 0) {
            return new Mat5Array("", DOUBLE, List.of(0L, 0L));
        }
        double[] flags = in.nextNumbers(2);
        int word = flags.length == 0 ? 0 : (int) (long) flags[0];
        double[] sizes = (word & 0xff) == OPAQUE ? new double[] {1, 1} : in.nextNumbers(MOST_DIMENSIONS);
        if (sizes.length < 2 || Arrays.stream(sizes).anyMatch(size -> !(size >= 0))) {
            throw new FileFormatException("the size of an array is damaged");
        }
        String name = new String(in.nextBytes(), StandardCharsets.UTF_8);
        return new Mat5Array(
                name, word, Arrays.stream(sizes).mapToObj(size -> (long) size).toList());
    }

    int kind() {
        return flags & 0xff;
    }

    double elements() {
        return dimensions.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    boolean isMatrix() {
        return isNumeric() && dimensions.stream().skip(2).allMatch(size -> size == 1);
    }

    private boolean isNumeric() {
        return kind() >= SPARSE && kind() <= UINT64;
    }

    private boolean isComplex() {
        return (flags & COMPLEX) != 0;
    }

    String description() {
        if (isMatrix()) {
            return Variable.describe(dimensions.get(0), dimensions.get(1), isComplex(), kind() == SPARSE);
        }
        String shape = dimensions.stream().map(String::valueOf).collect(Collectors.joining(" x "));
        return switch (kind()) {
            case CELL -> "a " + shape + " cell array";
            case STRUCT -> "a " + shape + " struct";
            case TEXT -> "text";
            default -> isNumeric() ? "a " + shape + " array" : "a MATLAB object";
        };
    }

    StoredMatrix readMatrix(Mat5Stream in) throws IOException {
        long rows = dimensions.get(0);
        long columns = dimensions.get(1);
        Damage.requireSize(rows, columns, kind() == SPARSE ? 0 : elements(), isComplex() ? 40 : 16);
        if (kind() == SPARSE) {
            return readSparse(in, (int) rows, (int) columns);
        }
        Matrix real = readPart(in, (int) rows, (int) columns);
        return isComplex() ? Matrix.complex(real, readPart(in, (int) rows, (int) columns)) : real;
    }

    private Matrix readPart(Mat5Stream in, int rows, int columns) throws IOException {
        double[] entries = elements() == 0 ? new double[0] : in.nextNumbers(elements());
        if (entries.length != elements()) {
            throw new FileFormatException(
                    "it is " + rows + " x " + columns + " but has " + entries.length + " entries");
        }
        return Matrix.ofColumnMajor(rows, columns, entries);
    }

    private SparseMatrix readSparse(Mat5Stream in, int rows, int columns) throws IOException {
        double most = Runtime.getRuntime().maxMemory() / 64.0;
        double[] rowOf = in.nextNumbers(most);
        double[] starts = in.nextNumbers(columns + 1.0);
        if (starts.length != columns + 1 || starts[0] != 0) {
            throw damagedIndices();
        }
        int count = (int) starts[columns];
        double[] real = (flags & LOGICAL) != 0 ? in.nextLogicals(count, most) : in.nextNumbers(most);
        double[] imaginary = isComplex() ? in.nextNumbers(most) : real;
        int available = Math.min(rowOf.length, Math.min(real.length, imaginary.length));
        SparseMatrix.Builder matrix = SparseMatrix.builder(rows, columns);
        for (int j = 0; j < columns; j++) {
            if (!(starts[j] <= starts[j + 1] && starts[j + 1] <= available)) {
                throw damagedIndices();
            }
            for (int k = (int) starts[j]; k < starts[j + 1]; k++) {
                if (!(rowOf[k] >= 0 && rowOf[k] < rows)) {
                    throw damagedIndices();
                }
                matrix.add((int) rowOf[k], j, real[k], isComplex() ? imaginary[k] : 0);
            }
        }
        return matrix.build();
    }

    private static FileFormatException damagedIndices() {
        return new FileFormatException("its sparse indices are damaged");
    }
}

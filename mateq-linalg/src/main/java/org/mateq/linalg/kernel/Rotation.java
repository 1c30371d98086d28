package org.mateq.linalg.kernel;

/**
 * The plane rotation {@code G = [c s; -conj(s) conj(c)]}, whose determinant is 1. One that is made from real numbers
 * is real, and only such a one may act on a real block. Ranges are given without their end.
 */
public record Rotation(double c, double cImaginary, double s, double sImaginary) {
    private static final Rotation IDENTITY = new Rotation(1, 0, 0, 0);

    /** From this length, a native call pays. */
    private static final int NATIVE_LENGTH = 48;

    /** The G that takes {@code (a, b)} to {@code (r, 0)}. */
    public static Rotation of(double a, double b) {
        return of(a, 0, b, 0);
    }

    /** The G that takes the complex {@code (a, b)} to {@code (r, 0)}. */
    public static Rotation of(double a, double aImaginary, double b, double bImaginary) {
        if (b == 0 && bImaginary == 0) {
            return IDENTITY;
        }
        double squares = a * a + aImaginary * aImaginary + b * b + bImaginary * bImaginary;
        if (squares < 1e-280 || (squares > 1e300 && Double.isFinite(a + aImaginary + b + bImaginary))) {
            double scale = squares < 1 ? 0x1p400 : 0x1p-400;
            return of(a * scale, aImaginary * scale, b * scale, bImaginary * scale);
        }
        double length = Math.sqrt(squares);
        return new Rotation(a / length, -aImaginary / length, b / length, -bImaginary / length);
    }

    /** The G on the rows {@code (kept, cleared)} for which {@code G X} has a zero in that column. */
    public static Rotation clearingRow(Block x, int kept, int cleared, int column) {
        return of(
                x.real(kept, column), x.imaginary(kept, column), x.real(cleared, column), x.imaginary(cleared, column));
    }

    /** The G on the columns {@code (cleared, kept)} for which {@code X G'} has a zero in that row. */
    public static Rotation clearingColumn(Block x, int cleared, int kept, int row) {
        return of(x.real(row, kept), x.imaginary(row, kept), -x.real(row, cleared), -x.imaginary(row, cleared));
    }

    /** Sets an entry that a rotation has cleared to an exact zero. */
    public static void clear(Block x, int row, int column) {
        int at = x.index(row, column);
        x.data()[at] = 0;
        x.data()[at + x.width() - 1] = 0;
    }

    public Rotation conjugate() {
        return new Rotation(c, -cImaginary, s, -sImaginary);
    }

    /** The conjugate with its rows and columns reversed. */
    public Rotation mirrored() {
        return new Rotation(c, cImaginary, -s, -sImaginary);
    }

    /** {@code X = G X} on two rows, within a range of columns. */
    public void rotateRows(Block x, int first, int second, int from, int to) {
        rotate(x, x.index(first, from), x.index(second, from), x.stride() * x.width(), to - from, 1);
    }

    /** {@code X = X G'} on two columns, within a range of rows. */
    public void rotateColumns(Block x, int first, int second, int from, int to) {
        rotate(x, x.index(from, first), x.index(from, second), x.width(), to - from, -1);
    }

    private void rotate(Block x, int first, int second, int step, int length, int imaginarySign) {
        if (c == 1 && s == 0 && cImaginary == 0 && sImaginary == 0) {
            return;
        }
        if (x.complex()) {
            rotateComplex(x.data(), first, second, step, length, imaginarySign);
        } else if (length >= NATIVE_LENGTH) {
            VectorBlas.rotate(x.data(), first, second, step, length, c, s);
        } else {
            rotateReal(x.data(), first, second, step, length);
        }
    }

    private void rotateReal(double[] data, int first, int second, int step, int length) {
        for (int k = 0, i = first, j = second; k < length; k++, i += step, j += step) {
            double x = data[i];
            double y = data[j];
            data[i] = c * x + s * y;
            data[j] = c * y - s * x;
        }
    }

    private void rotateComplex(double[] data, int first, int second, int step, int length, int imaginarySign) {
        double ci = imaginarySign * cImaginary;
        double si = imaginarySign * sImaginary;
        for (int k = 0, i = first, j = second; k < length; k++, i += step, j += step) {
            double x = data[i];
            double xi = data[i + 1];
            double y = data[j];
            double yi = data[j + 1];
            data[i] = (c * x - ci * xi) + (s * y - si * yi);
            data[i + 1] = (c * xi + ci * x) + (s * yi + si * y);
            data[j] = (c * y + ci * yi) - (s * x + si * xi);
            data[j + 1] = (c * yi - ci * y) - (s * xi - si * x);
        }
    }
}

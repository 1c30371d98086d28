package org.mateq.io;

import java.io.EOFException;
import java.io.IOException;
import java.util.Locale;
import java.util.zip.ZipException;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** Says where a file is damaged, and refuses sizes that no honest file has before any memory is spent on them. */
final class Damage {
    private static final long LARGEST_DIMENSION = 100_000_000;
    private static final long MOST_ENTRIES = 1_000_000_000;

    private static final long MOST_FILLED_IN = 100_000_000;

    private Damage() {}

    interface Reading<T> {
        T read() throws IOException;
    }

    /** Runs a reading, and puts the place in front of the cause if it fails. */
    static <T> T located(String place, Reading<T> reading) throws IOException {
        try {
            return reading.read();
        } catch (EOFException truncated) {
            throw new FileFormatException(place + ": the file is truncated");
        } catch (ZipException corrupt) {
            throw new FileFormatException(place + ": the compressed data is damaged");
        } catch (FileFormatException malformed) {
            throw new FileFormatException(place + ": " + malformed.getMessage(), malformed);
        }
    }

    static void requireSize(long rows, long columns, double entries, int bytesPerEntry) throws FileFormatException {
        if (Math.min(rows, columns) < 0 || entries < 0) {
            throw new FileFormatException("a size is negative");
        }
        if (Math.max(rows, columns) > LARGEST_DIMENSION || entries > MOST_ENTRIES) {
            String shape = rows * columns == 1 ? "an array" : rows + " x " + columns;
            throw new FileFormatException(String.format(
                    Locale.ROOT,
                    "%s with %.0f entries is past the limit of 1e8 rows or columns and 1e9 entries",
                    shape,
                    entries));
        }
        double bytes = entries * bytesPerEntry + 12.0 * (rows + columns);
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new FileFormatException(String.format(
                    Locale.ROOT,
                    "reading it needs about %.0f MB of memory, but Java may use only %.0f MB",
                    bytes / 1e6,
                    Runtime.getRuntime().maxMemory() / 1e6));
        }
    }

    /** An index from 0, which must lie below the size. */
    static int index(double index, long size) throws FileFormatException {
        if (!(index >= 0 && index < size)) {
            throw indices();
        }
        return (int) index;
    }

    static FileFormatException indices() {
        return new FileFormatException("its sparse indices are damaged");
    }

    /** The matrix for a format that has no sparse form. */
    static Matrix denseCopy(StoredMatrix matrix) throws FileFormatException {
        if (matrix instanceof SparseMatrix && (double) matrix.rows() * matrix.columns() > MOST_FILLED_IN) {
            throw new FileFormatException(
                    "a " + matrix + " is too large for a dense format; name a .mat, .npz or .mtx file");
        }
        return matrix.toDense();
    }

    /** A piece of the file, short and plain enough for a message. */
    static String quoted(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}

package org.mateq.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/** Names the files that users bring and mateq does not read, and says what to do about each. */
final class ForeignFormats {
    private ForeignFormats() {}

    /** Why a file of no known format cannot be a text table either; empty if it may be one. */
    static Optional<String> refusalOf(Path path, byte[] head, String text) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (text.isEmpty()) {
            return Optional.of("the file is empty");
        }
        if (start.startsWith("\u0089HDF")) {
            return Optional.of("this is plain HDF5, which does not say whether it holds rows or columns;"
                    + " use MATLAB's save -v7.3, Octave's save -v7 or numpy.savez");
        }
        if (start.matches("(?s)MATLAB \\d\\.\\d MAT-file.*")) {
            return Optional.of("the file is truncated or damaged within its header");
        }
        if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            return Optional.of("this is a spreadsheet or another office document; save it as CSV");
        }
        if (text.startsWith("# Created by Octave") || start.startsWith("Octave-1-") || text.startsWith("# name: ")) {
            return Optional.of("this is Octave's own format; save it with save -v7");
        }
        if (text.lines().skip(2).limit(1).anyMatch(line -> line.matches("(?i)[RCPI][SUHZR][AE](\\s+\\d+){3,4}\\s*"))) {
            return Optional.of("this is a Harwell-Boeing file; convert it to Matrix Market first");
        }
        // Without its banner, a list of entries would pass for a table of three columns.
        if (text.contains("MatrixMarket") || path.toString().matches("(?is).*\\.mtx(\\.gz)?")) {
            return Optional.of("a Matrix Market file must begin with its banner, %%MatrixMarket matrix ...");
        }
        if (text.chars().filter(c -> c < '\t').count() > 8) {
            return Optional.of("this is not a MAT, Matrix Market or NumPy file, nor text");
        }
        return Optional.empty();
    }
}

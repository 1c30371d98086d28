package org.mateq.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.stream.DoubleStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** Reads NIST's Matrix Market format: coordinate files give sparse matrices, array files dense ones. */
final class MatrixMarketReader {
    private final TextSource source;
    private final boolean sparse;
    private final String field;
    private final String symmetry;
    private final int rows;
    private final int columns;
    private final long entries;

    /** Reads the banner and the line of sizes. */
    private MatrixMarketReader(TextSource source) throws IOException {
        this.source = source;
        String line = source.nextLine();
        while (line != null && line.isBlank()) {
            line = source.nextLine();
        }
        List<String> banner = words(String.valueOf(line).toLowerCase(Locale.ROOT));
        if (banner.size() != 5) {
            throw source.error("the banner must read like %%MatrixMarket matrix coordinate real general");
        }
        oneOf(banner.get(1), "matrix");
        sparse = oneOf(banner.get(2), "coordinate", "array").equals("coordinate");
        field = sparse
                ? oneOf(banner.get(3), "real", "double", "integer", "complex", "pattern")
                : oneOf(banner.get(3), "real", "double", "integer", "complex");
        symmetry = oneOf(banner.get(4), "general", "symmetric", "skew-symmetric", "hermitian");

        List<String> sizes = nextWords();
        if (sizes.size() != (sparse ? 3 : 2)) {
            throw source.error("expected the numbers of rows" + (sparse ? ", columns and entries" : " and columns"));
        }
        long m = source.wholeNumber(sizes.get(0));
        long n = source.wholeNumber(sizes.get(1));
        Damage.requireSize(m, n, sparse ? (double) source.wholeNumber(sizes.get(2)) : (double) m * n, sparse ? 48 : 24);
        if (m != n && isMirrored()) {
            throw source.error("a " + symmetry + " matrix cannot be " + m + " x " + n);
        }
        rows = (int) m;
        columns = (int) n;
        long triangle = m * (isSkew() ? m - 1 : m + 1) / 2;
        entries = sparse ? source.wholeNumber(sizes.get(2)) : isMirrored() ? triangle : m * n;
    }

    static boolean recognizes(String beginning) {
        return beginning.matches("(?is)\\s*%{1,2}MatrixMarket.*");
    }

    static Variable variable(Path path) throws IOException {
        try (TextSource source = new TextSource(path)) {
            MatrixMarketReader header = new MatrixMarketReader(source);
            String description = Variable.describe(header.rows, header.columns, header.isComplex(), header.sparse);
            return new Variable(path, Variable.nameOf(path), description, () -> read(path));
        }
    }

    private static StoredMatrix read(Path path) throws IOException {
        try (TextSource source = new TextSource(path)) {
            MatrixMarketReader reader = new MatrixMarketReader(source);
            StoredMatrix matrix = reader.sparse ? reader.readCoordinates() : reader.readArray();
            if (!reader.nextWords().isEmpty()) {
                throw source.error("there are more entries than the " + reader.entries + " that the header promises");
            }
            return matrix;
        }
    }

    private SparseMatrix readCoordinates() throws IOException {
        SparseMatrix.Builder matrix = SparseMatrix.builder(rows, columns);
        int values = field.equals("pattern") ? 0 : isComplex() ? 2 : 1;
        int side = 0;
        for (long k = 0; k < entries; k++) {
            List<String> words = entry(k, 2 + values);
            int i = index(words.get(0), rows, "row");
            int j = index(words.get(1), columns, "column");
            double real = values == 0 ? 1 : source.number(words.get(2));
            double imaginary = values == 2 ? source.number(words.get(3)) : 0;
            matrix.add(i, j, real, imaginary);
            if (isMirrored() && i != j) {
                if (side == Integer.signum(j - i)) {
                    throw source.error("a " + symmetry + " file lists one triangle, but this has entries in both");
                }
                side = Integer.signum(i - j);
                matrix.add(j, i, mirrorSign(false) * real, mirrorSign(true) * imaginary);
            }
        }
        return matrix.build();
    }

    private Matrix readArray() throws IOException {
        // The streams grow with what is really there, whatever the header claims.
        DoubleStream.Builder real = DoubleStream.builder();
        DoubleStream.Builder imaginary = DoubleStream.builder();
        for (long k = 0; k < entries; k++) {
            List<String> words = entry(k, isComplex() ? 2 : 1);
            real.add(source.number(words.get(0)));
            if (isComplex()) {
                imaginary.add(source.number(words.get(1)));
            }
        }
        Matrix realPart = unfold(real.build().toArray(), mirrorSign(false));
        return isComplex() ? Matrix.complex(realPart, unfold(imaginary.build().toArray(), mirrorSign(true))) : realPart;
    }

    private Matrix unfold(double[] listed, double mirrorSign) {
        if (!isMirrored()) {
            return Matrix.ofColumnMajor(rows, columns, listed);
        }
        double[] full = new double[rows * rows];
        int next = 0;
        for (int j = 0; j < rows; j++) {
            for (int i = isSkew() ? j + 1 : j; i < rows; i++) {
                full[j + i * rows] = mirrorSign * listed[next];
                full[i + j * rows] = listed[next++];
            }
        }
        return Matrix.ofColumnMajor(rows, rows, full);
    }

    private List<String> entry(long found, int expectedWords) throws IOException {
        List<String> words = nextWords();
        if (words.isEmpty()) {
            throw new FileFormatException(
                    "the header promises " + entries + " entries, but the file has only " + found);
        }
        if (words.size() != expectedWords) {
            throw source.error("entry " + (found + 1) + " of " + entries + " should have " + expectedWords
                    + " numbers, not " + words.size());
        }
        return words;
    }

    private int index(String word, int size, String what) throws FileFormatException {
        long index = source.wholeNumber(word);
        if (index < 1 || index > size) {
            throw source.error(what + " " + index + " is not between 1 and " + size);
        }
        return (int) index - 1;
    }

    /** The words of the next line that is neither blank nor a comment; none at the end. */
    private List<String> nextWords() throws IOException {
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            List<String> words = words(line);
            if (!words.isEmpty() && !words.getFirst().startsWith("%")) {
                return words;
            }
        }
        return List.of();
    }

    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        StringTokenizer tokens = new StringTokenizer(line, " \t\u00a0\u001a");
        while (tokens.hasMoreTokens()) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    private String oneOf(String word, String... allowed) throws FileFormatException {
        if (!List.of(allowed).contains(word)) {
            throw source.error(Damage.quoted(word) + " in the banner should be " + String.join(" or ", allowed));
        }
        return word;
    }

    private boolean isComplex() {
        return field.equals("complex");
    }

    private boolean isMirrored() {
        return !symmetry.equals("general");
    }

    private boolean isSkew() {
        return symmetry.equals("skew-symmetric");
    }

    private double mirrorSign(boolean imaginaryPart) {
        return isSkew() || (imaginaryPart && symmetry.equals("hermitian")) ? -1 : 1;
    }
}

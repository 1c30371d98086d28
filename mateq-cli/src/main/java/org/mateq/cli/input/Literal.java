package org.mateq.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mateq.BadInputException;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** A matrix typed as in MATLAB: {@code 2}, {@code [0 1; -1 2+3i]} or the range {@code -3:0.01:3}. */
final class Literal {
    private static final String REAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][+-]?\\d+)?";
    private static final Pattern RANGE = Pattern.compile("(" + REAL + ")(?::(" + REAL + "))?:(" + REAL + ")");
    private static final int LONGEST_RANGE = 10_000_000;

    private Literal() {}

    /** Whether the text is meant as a literal rather than as the name of a file. */
    static boolean resembles(String text) {
        try {
            var _ = Complex.parse(text);
            return true;
        } catch (NumberFormatException notNumeric) {
            return text.startsWith("[") || RANGE.matcher(text).matches();
        }
    }

    static Matrix parse(String name, String text) {
        if (text.startsWith("[") && !text.endsWith("]")) {
            throw new BadInputException(name + " lacks its closing ]; put the whole matrix in quotes");
        }
        List<List<Complex>> rows = new ArrayList<>();
        for (String line : (text.startsWith("[") ? text.substring(1, text.length() - 1) : text).split("[;\n]", -1)) {
            if (!line.isBlank()) {
                rows.add(row(name, line.strip()));
            }
        }
        int columns = rows.isEmpty() ? 0 : rows.getFirst().size();
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).size() != columns) {
                throw new BadInputException("row " + (i + 1) + " of " + name + " has "
                        + rows.get(i).size() + " entries, but row 1 has " + columns);
            }
        }
        Matrix real = Matrix.generate(
                rows.size(), columns, (i, j) -> rows.get(i).get(j).real());
        Matrix imaginary = Matrix.generate(
                rows.size(), columns, (i, j) -> rows.get(i).get(j).imaginary());
        return imaginary.norm() == 0 ? real : Matrix.complex(real, imaginary);
    }

    private static List<Complex> row(String name, String line) {
        List<Complex> entries = new ArrayList<>();
        for (String word : line.split("\\s*,\\s*|\\s+", -1)) {
            Matcher range = RANGE.matcher(word);
            if (range.matches()) {
                addRange(name, range, entries);
            } else {
                entries.add(number(name, word));
            }
        }
        return entries;
    }

    private static Complex number(String name, String word) {
        try {
            return Complex.parse(word);
        } catch (NumberFormatException notNumeric) {
            throw new BadInputException("'" + word + "' in " + name + " is not a number");
        }
    }

    private static void addRange(String name, Matcher range, List<Complex> entries) {
        double first = real(range.group(1));
        double step = range.group(2) == null ? 1 : real(range.group(2));
        double steps = Math.floor((real(range.group(3)) - first) / step + 1e-9);
        if (!(steps >= 0 && steps < LONGEST_RANGE)) {
            throw new BadInputException("the range " + range.group() + " in " + name + " must have from 1 to "
                    + LONGEST_RANGE + " entries");
        }
        for (int k = 0; k <= steps; k++) {
            entries.add(Complex.of(first + k * step));
        }
    }

    private static double real(String word) {
        return Complex.parse(word).real();
    }
}

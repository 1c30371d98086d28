package org.mateq.linalg;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as C, Fortran, MATLAB and Python write them. */
final class Numerals {
    private static final String UNSIGNED = "(?:(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[ed][+-]?\\d++)?|inf(?:inity)?|nan)";
    private static final Pattern COMPLEX = Pattern.compile(
            "(?:([+-]?" + UNSIGNED + ") *+(?=[+-]|$))?(?:(\\+?-|\\+|) *+(?:(" + UNSIGNED + ")\\*?)?(im|[ij]))?",
            Pattern.CASE_INSENSITIVE);

    private Numerals() {}

    static Complex parse(String text) {
        if (isPlain(text)) {
            return Complex.of(Double.parseDouble(text));
        }
        boolean bracketed = text.startsWith("(") && text.endsWith(")");
        String bare = bracketed ? text.substring(1, text.length() - 1) : text;
        Matcher parts = COMPLEX.matcher(bare.replace('\u2212', '-'));
        // Python brackets a complex number, but an accountant's (5) is -5.
        if (bare.isEmpty() || !parts.matches() || (bracketed && parts.group(4) == null)) {
            throw new NumberFormatException("'" + text + "' is not a number");
        }
        double real = parts.group(1) == null ? 0 : real(parts.group(1));
        if (parts.group(4) == null) {
            return Complex.of(real);
        }
        double size = parts.group(3) == null ? 1 : real(parts.group(3));
        return new Complex(real, parts.group(2).endsWith("-") ? -size : size);
    }

    /** Whether Java's own parser, which is faster, gives the same verdict. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && ".+-eE".indexOf(c) < 0) {
                return false;
            }
        }
        return true;
    }

    private static double real(String word) {
        return Double.parseDouble(word.replaceAll("[dD]", "e")
                .replaceAll("(?i)inf(inity)?", "Infinity")
                .replaceAll("(?i)nan", "NaN"));
    }
}

package org.mateq.io;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mateq.io.TableRows.Row;
import org.mateq.linalg.Complex;

/**
 * Where the numbers of a table lie, judged from its first rows. Whatever might be a damaged number counts as one, so
 * that it is refused rather than passed over as a title or a label.
 */
final class TableLayout {
    private static final Pattern NUMERAL = Pattern.compile(
            "(?is)[(\\[{$\u20ac+\u2212-]*+[.,]?\\p{Nd}.*|[+-]?(inf|infinity|nan)|[+-][ij]|n/?a|null|none|[?-]|#\\S+");
    private static final Pattern ROW_NUMBERS = Pattern.compile("(?i)|#|id|idx|index|row|rows|no\\.?|nr\\.?|unnamed: 0");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum)s?:?");

    /** How many rows come before the numbers. */
    final int skipped;

    /** The first column of numbers, and the one after the last. */
    final int from;

    final int to;

    private final int width;
    private final boolean numbered;

    /** The last row of text above the numbers, which may have no cells. */
    final Row header;

    /** The rows of numbers among those that were surveyed. */
    final List<Row> body;

    TableLayout(List<Row> rows) throws FileFormatException {
        skipped = preamble(rows);
        body = rows.subList(skipped, rows.size()).stream()
                .filter(row -> !row.cells().isEmpty())
                .toList();
        if (body.isEmpty()) {
            throw new FileFormatException("this is not a MAT, Matrix Market or NumPy file, nor a table of numbers");
        }
        header = rows.subList(0, skipped).reversed().stream()
                .filter(row -> !row.cells().isEmpty())
                .findFirst()
                .orElse(new Row(0, List.of()));
        int[] numeric = IntStream.range(0, body.getFirst().cells().size())
                .filter(column -> holdsNumbers(body, column))
                .toArray();
        if (numeric.length == 0) {
            throw body.getFirst().error("no column holds numbers");
        }
        width = body.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        to = numeric[numeric.length - 1] + 1;
        numbered = numeric.length > 1 && numeric[0] == 0 && hasRowNumbers();
        from = numbered ? 1 : numeric[0];
    }

    static boolean isNumeral(String cell) {
        return NUMERAL.matcher(cell).matches();
    }

    /** A column with a word in it and no proper number holds labels, even such as "1st". */
    private static boolean holdsNumbers(List<Row> body, int column) {
        List<String> cells = body.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return cells.stream().anyMatch(TableLayout::isNumber)
                || (!cells.isEmpty() && cells.stream().allMatch(TableLayout::isNumeral));
    }

    private static boolean isNumber(String cell) {
        try {
            var _ = Complex.parse(cell.replace(',', '.'));
            return isNumeral(cell);
        } catch (NumberFormatException notNumeric) {
            return false;
        }
    }

    /** Words, among which a dash stands for a quantity without a unit. */
    private static boolean isHeading(Row row) {
        long dashes = row.cells().stream().filter("-"::equals).count();
        return numerals(row) == dashes && (dashes == 0 || dashes < row.cells().size());
    }

    private static long numerals(Row row) {
        return row.cells().stream().filter(TableLayout::isNumeral).count();
    }

    /** Text above the numbers, where a line such as "Order,3" must be set off by a header or an empty line. */
    private static int preamble(List<Row> rows) throws FileFormatException {
        int skipped = 0;
        for (int k = 0; k < rows.size(); k++) {
            Row row = rows.get(k);
            if (isCornered(rows, k)) {
                return k + 1;
            }
            if (!row.cells().isEmpty() && row.cells().stream().allMatch(cell -> cell.matches("[ij]"))) {
                throw row.error("i and j could be names or numbers; write 1i for the number, or rename the column");
            }
            if (isHeading(row) || isProse(row, rows.getLast())) {
                skipped = k + 1;
            } else if (isNumeral(row.cell(0)) || resembles(row, rows.getLast())) {
                break;
            }
        }
        return skipped;
    }

    /** A row of column numbers under an empty corner, as pandas and spreadsheets write it. */
    private static boolean isCornered(List<Row> rows, int k) {
        List<String> cells = rows.get(k).cells();
        return cells.size() > 1
                && cells.getFirst().isEmpty()
                && counts(cells.subList(1, cells.size()))
                && k + 1 < rows.size()
                && isLabelColumn(rows.subList(k + 1, rows.size()));
    }

    private static boolean isLabelColumn(List<Row> body) {
        List<String> labels = body.stream()
                .filter(row -> !row.cells().isEmpty())
                .map(row -> row.cell(0))
                .toList();
        return counts(labels) || labels.stream().noneMatch(label -> label.isEmpty() || isNumeral(label));
    }

    /** A title with a number in it: mostly words, and not of the table's shape. */
    private static boolean isProse(Row row, Row last) {
        long words = row.cells().stream().filter(cell -> !cell.isEmpty()).count() - numerals(row);
        long labels = last.cells().size() - numerals(last);
        return !isNumeral(row.cell(0))
                && row.cells().size() != last.cells().size()
                && words > Math.max(numerals(row), labels + 1);
    }

    private static boolean resembles(Row row, Row last) {
        return 2 * numerals(row) > numerals(last)
                || row.cells().size() == last.cells().size();
    }

    private boolean hasRowNumbers() {
        boolean labelled = header.cells().size() == width
                && ROW_NUMBERS.matcher(header.cell(0)).matches();
        // R writes no corner cell, and quotes its row numbers.
        boolean cornerless =
                header.cells().size() == width - 1 && header.cell(0).matches("V1|X1|X0|0");
        boolean counting = counts(body.stream().map(row -> row.cell(0)).toList());
        return (labelled && header.cell(0).isEmpty()) || ((labelled || cornerless) && counting);
    }

    /** Whether the cells are 0, 1, 2 and so on, or 1, 2, 3 and so on. */
    static boolean counts(List<String> cells) {
        int first = !cells.isEmpty() && cells.getFirst().equals("0") ? 0 : 1;
        return IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals(Integer.toString(first + k)));
    }

    /** Fails unless what lies beside the numbers of a row is a label. */
    void requireFit(Row row) throws FileFormatException {
        for (int column = 0; column < row.cells().size(); column++) {
            if (column >= from && column < to) {
                continue;
            }
            String cell = row.cell(column);
            if (TOTAL.matcher(cell).matches()) {
                throw row.error("a row of totals is no part of a matrix; delete it, or label it otherwise");
            }
            boolean stray = column < from ? !numbered && isNumber(cell) : isNumeral(cell);
            if (stray) {
                throw row.error(Damage.quoted(cell) + " is in column " + (column + 1)
                        + ", but the first row has numbers only in columns " + (from + 1) + " to " + to);
            }
        }
    }
}

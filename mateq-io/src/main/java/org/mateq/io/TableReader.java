package org.mateq.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mateq.io.TableRows.Row;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** Reads a dense matrix from CSV or plain text, and refuses or warns where the text could mean two things. */
final class TableReader {
    private static final int SURVEYED_ROWS = 200;
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern LEADING_ZERO = Pattern.compile("0\\d+([eE][+-]?\\d+)?");
    private static final Pattern ONE_DECIMAL = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
    private static final String SAY_SEPARATOR = "a first line sep=; says so, and sep=, says that commas separate";

    private final TableRows source;
    private final TableLayout layout;

    private final DoubleStream.Builder reals = DoubleStream.builder();
    private DoubleStream.@Nullable Builder imaginaries;
    private long entries;

    /** The first cell with a decimal mark, and its row. */
    private String marked = "";

    private @Nullable Row markedRow;
    private boolean marksCouldGroup = true;

    private TableReader(TableRows source) throws IOException {
        this.source = source;
        List<Row> surveyed = new ArrayList<>();
        for (Row row = source.next(); row != null; row = surveyed.size() < SURVEYED_ROWS ? source.next() : null) {
            if (!row.cells().isEmpty()
                    || (!surveyed.isEmpty() && !surveyed.getLast().cells().isEmpty())) {
                surveyed.add(row);
            }
        }
        if (!surveyed.isEmpty() && surveyed.getLast().cells().isEmpty()) {
            surveyed.removeLast();
        }
        layout = new TableLayout(surveyed);
    }

    static Variable variable(Path path) throws IOException {
        try (TableRows source = new TableRows(path)) {
            TableReader reader = new TableReader(source);
            Matrix matrix = reader.read();
            String description = Variable.describe(matrix.rows(), matrix.columns(), matrix.isComplex(), false);
            return new Variable(path, Variable.nameOf(path), description, () -> matrix, reader.doubts());
        }
    }

    private Matrix read() throws IOException {
        for (Row row : layout.body) {
            add(row);
        }
        for (Row row = source.next(); row != null; row = source.next()) {
            add(row);
        }
        int columns = layout.to - layout.from;
        Values values = new Values(
                reals.build().toArray(),
                imaginaries == null ? null : imaginaries.build().toArray());
        return values.byRows((int) (entries / columns), columns);
    }

    private void add(Row row) throws FileFormatException {
        if (row.cells().isEmpty()) {
            return;
        }
        layout.requireFit(row);
        Damage.requireSize(1, 1, (double) entries, imaginaries == null ? 32 : 64);
        for (int column = layout.from; column < layout.to; column++) {
            Complex number = number(row, column);
            if (number.imaginary() != 0 && imaginaries == null) {
                imaginaries = DoubleStream.builder();
                DoubleStream.generate(() -> 0).limit(entries).forEach(imaginaries);
            }
            reals.add(number.real());
            if (imaginaries != null) {
                imaginaries.add(number.imaginary());
            }
            entries++;
        }
    }

    private Complex number(Row row, int column) throws FileFormatException {
        String cell = row.cell(column);
        if (cell.isEmpty()) {
            throw row.error("column " + (column + 1) + " of " + layout.to + " has no number");
        }
        if (splitsAtCommas()
                && column > layout.from
                && cell.startsWith("0")
                && LEADING_ZERO.matcher(cell).matches()) {
            throw row.error(Damage.quoted(row.cell(column - 1) + "," + cell)
                    + " looks like one number; if it has a decimal comma, " + SAY_SEPARATOR);
        }
        noteDecimalMark(row, cell);
        try {
            return Complex.parse(cell.replace(',', '.'));
        } catch (NumberFormatException notNumeric) {
            boolean grouped = cell.matches("[+-]?\\d{1,3}([., ']\\d{3})+([.,]\\d+)?");
            throw row.error(Damage.quoted(cell) + " in column " + (column + 1) + " is not a number"
                    + (grouped ? "; save the file without thousands separators" : ""));
        }
    }

    private boolean splitsAtCommas() {
        return source.separator == ',' && !source.declared;
    }

    private void noteDecimalMark(Row row, String cell) throws FileFormatException {
        boolean comma = cell.indexOf(',') >= 0;
        if (comma == cell.indexOf('.') >= 0) {
            return;
        }
        if (markedRow == null) {
            markedRow = row;
            marked = cell;
        } else if (comma != marked.indexOf(',') >= 0) {
            throw row.error(Damage.quoted(cell) + " and " + Damage.quoted(marked) + " in line " + markedRow.line()
                    + " disagree on the decimal mark; use one, and no thousands separators");
        }
        marksCouldGroup = marksCouldGroup && THOUSANDS.matcher(cell).matches();
    }

    /** Where one reading is far likelier than the other it is taken, with a warning; otherwise the file is refused. */
    private List<String> doubts() throws FileFormatException {
        List<String> doubts = new ArrayList<>();
        if (markedRow != null && marksCouldGroup && marked.contains(",") != (source.separator == ';')) {
            String cause = "the mark in " + Damage.quoted(marked) + " could be decimal or separate thousands";
            if (marked.contains(",")) {
                throw markedRow.error(cause + "; use decimal points, or semicolons between the columns");
            }
            doubts.add("line " + markedRow.line() + ": " + cause + "; it was read as decimal");
        }
        List<Row> body = layout.body;
        Row first = body.getFirst();
        int names = layout.header.cells().size();
        if (source.separator != ' ' && body.stream().allMatch(row -> row.cells().size() < names)) {
            doubts.add("line " + layout.header.line() + ": " + names + " columns are named, but the rows have fewer");
        }
        if (splitsAtCommas() && names != 2 && body.stream().allMatch(TableReader::couldBeOneNumber)) {
            doubts.add("line " + first.line() + ": " + Damage.quoted(String.join(",", first.cells()))
                    + " was read as two numbers; if it has a decimal comma, " + SAY_SEPARATOR);
        }
        if (layout.skipped == 0 && couldNumberColumns(first, body)) {
            String cause = "this row could be data or the column numbers that pandas writes; delete it, or write 0.0";
            if (first.cells().size() > 2 && source.separator != ' ') {
                throw first.error(cause);
            }
            doubts.add("line " + first.line() + ": " + cause + "; it was read as data");
        }
        return doubts;
    }

    private static boolean couldBeOneNumber(Row row) {
        return row.cells().size() == 2
                && ONE_DECIMAL.matcher(String.join(",", row.cells())).matches();
    }

    /** Whole numbers from 0 upwards, above rows in which no number is written as whole. */
    private static boolean couldNumberColumns(Row first, List<Row> body) {
        List<Row> rest = body.subList(1, body.size());
        return first.cell(0).equals("0")
                && TableLayout.counts(first.cells())
                && !rest.isEmpty()
                && rest.stream().flatMap(row -> row.cells().stream()).noneMatch(cell -> cell.matches("-?\\d+"));
    }
}

package org.mateq.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text table as cells, whichever separator it uses, without its comments. */
final class TableRows implements Closeable {
    private static final int VOTERS = 100;
    private static final int MOST_CELLS = 10_000_000;
    private static final String SEPARATORS = " ,\t;";
    private static final Pattern DECLARATION = Pattern.compile("\"?sep=([^\"])\"?");
    private static final Pattern COMMENT = Pattern.compile("(?:[#%]|```).*", Pattern.DOTALL);
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern NUMBERS_APART = Pattern.compile("\\d +[+-]?\\d");

    /** What lies between the cells; a space stands for any white space. */
    final char separator;

    /** Whether the file names its separator, as Excel allows in a first line. */
    final boolean declared;

    private final TextSource source;
    private final Iterator<CsvRecord> records;

    /** One line, without the empty cells at its end. */
    record Row(long line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        FileFormatException error(String cause) {
            return new FileFormatException("line " + line + ": " + cause);
        }
    }

    TableRows(Path path) throws IOException {
        try (TextSource start = new TextSource(path)) {
            String first = start.nextLine();
            Matcher declaration = DECLARATION.matcher(first == null ? "" : first);
            declared = declaration.matches();
            separator = declared ? declaration.group(1).charAt(0) : likeliestSeparator(first, start);
        }
        source = new TextSource(path);
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != ' ')
                .allowUnclosedQuote(false)
                .build(CsvRecordHandler.of(limits -> limits.maxFields(MOST_CELLS)), source.characters())
                .iterator();
    }

    /** The lines with digits vote, so that a title does not decide; a tie goes to the later line. */
    private static char likeliestSeparator(@Nullable String first, TextSource rest) throws IOException {
        int[] votes = new int[SEPARATORS.length()];
        int leader = 0;
        int voters = 0;
        for (String line = first; line != null && voters < VOTERS; line = rest.nextLine()) {
            if (line.chars().anyMatch(Character::isDigit) && !isComment(line.strip())) {
                int vote = SEPARATORS.indexOf(
                        separatorOf(QUOTED.matcher(line.strip()).replaceAll("x")));
                leader = ++votes[vote] >= votes[leader] ? vote : leader;
                voters++;
            }
        }
        return SEPARATORS.charAt(leader);
    }

    private static char separatorOf(String line) {
        if (line.contains(";")) {
            return ';';
        }
        if (line.contains("\t") && !line.contains(",\t")) {
            return '\t';
        }
        boolean decimalCommas = NUMBERS_APART.matcher(line).find() && !line.contains(", ");
        return line.contains(",") && !decimalCommas ? ',' : ' ';
    }

    /** A spreadsheet's #N/A is a missing number, and a # alone heads a column of row numbers. */
    private static boolean isComment(String start) {
        return COMMENT.matcher(start).matches() && !start.matches("(?s)#([A-Z/0]+[!?]|N/A|[,;\t]).*");
    }

    /** The next row, or null at the end. */
    @Nullable
    Row next() throws IOException {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                List<String> cells = cellsOf(record.getFields());
                boolean declaration = declared && record.getStartingLineNumber() == 1;
                if (!declaration && !isComment(cells)) {
                    return new Row(record.getStartingLineNumber(), cells);
                }
            }
            return null;
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } catch (CsvParseException malformed) {
            Throwable cause = malformed.getCause() == null ? malformed : malformed.getCause();
            throw new FileFormatException(String.valueOf(cause.getMessage()), malformed);
        }
    }

    private boolean isComment(List<String> cells) {
        return !cells.isEmpty() && isComment(cells.getFirst() + (cells.size() > 1 ? separator : ' '));
    }

    private List<String> cellsOf(List<String> fields) {
        List<String> cells = new ArrayList<>(fields.size());
        for (String field : fields) {
            String cell = field.replace('\u00a0', ' ').trim();
            if (separator != ' ') {
                cells.add(cell);
            } else if (!cell.isEmpty()) {
                addWords(cell, cells);
            }
        }
        while (!cells.isEmpty() && cells.getLast().isEmpty()) {
            cells.removeLast();
        }
        return cells;
    }

    /** Splits at tabs too, and keeps {@code 1 + 2i} together. */
    private static void addWords(String field, List<String> cells) {
        for (String word : field.split("\t", -1)) {
            boolean afterSign = cells.size() > 1
                    && (cells.getLast().equals("+") || cells.getLast().equals("-"));
            if (afterSign && word.matches(".*([ij]|im)")) {
                String sign = cells.removeLast();
                cells.add(cells.removeLast() + sign + word);
            } else if (!word.isEmpty()) {
                cells.add(word);
            }
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}

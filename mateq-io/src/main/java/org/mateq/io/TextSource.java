package org.mateq.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Complex;

/** The lines of a text file, whether gzipped or not, in UTF-8 or UTF-16 and with any line ends. */
final class TextSource implements Closeable {
    private static final int LONGEST_LINE = 1 << 26;

    private final BufferedReader reader;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private boolean afterReturn;
    private long lineNumber;

    TextSource(Path path) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(path));
        try {
            if (peek(bytes) == 0x1f8b) {
                bytes = new BufferedInputStream(new GZIPInputStream(bytes, buffer.length));
            }
            reader = new BufferedReader(new InputStreamReader(bytes, charsetOf(peek(bytes))));
            reader.mark(1);
            if (reader.read() != '\uFEFF') {
                reader.reset();
            }
        } catch (IOException failure) {
            bytes.close();
            throw failure;
        }
    }

    /** The first few lines, to tell the format by. */
    static String beginning(Path path) throws IOException {
        try (TextSource source = new TextSource(path)) {
            return source.fill() ? new String(source.buffer, 0, Math.min(source.limit, 4096)) : "";
        }
    }

    private static int peek(InputStream bytes) throws IOException {
        bytes.mark(2);
        int pair = (bytes.read() << 8) | bytes.read();
        bytes.reset();
        return pair;
    }

    private static Charset charsetOf(int firstPair) {
        if (firstPair == 0xfffe || (firstPair > 0 && (firstPair & 0xff) == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return firstPair == 0xfeff || (firstPair > 0 && firstPair < 0x100)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    /** The next line, or null at the end. */
    @Nullable
    String nextLine() throws IOException {
        StringBuilder line = new StringBuilder();
        while (position < limit || fill()) {
            if (afterReturn && buffer[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            line.append(buffer, start, position - start);
            if (position < limit) {
                afterReturn = buffer[position++] == '\r';
                lineNumber++;
                return line.toString();
            }
            if (line.length() > LONGEST_LINE) {
                throw new FileFormatException(
                        "line " + (lineNumber + 1) + " is longer than " + LONGEST_LINE + " characters");
            }
        }
        lineNumber++;
        return line.isEmpty() ? null : line.toString();
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = Math.max(0, reader.read(buffer));
        return limit > 0;
    }

    /** The text itself, for a caller that reads no lines from here. */
    Reader characters() {
        return reader;
    }

    /** A failure at the line last read. */
    FileFormatException error(String cause) {
        return new FileFormatException("line " + lineNumber + ": " + cause);
    }

    /** A number as C or Fortran would write it. */
    double number(String word) throws FileFormatException {
        try {
            Complex number = Complex.parse(word);
            if (number.imaginary() == 0) {
                return number.real();
            }
        } catch (NumberFormatException notNumeric) {
            throw error(Damage.quoted(word) + " is not a number");
        }
        throw error(Damage.quoted(word) + " is not a real number");
    }

    long wholeNumber(String word) throws FileFormatException {
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException notPlain) {
            double value = number(word);
            if (value != Math.rint(value)) {
                throw error(Damage.quoted(word) + " is not a whole number");
            }
            return (long) value;
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}

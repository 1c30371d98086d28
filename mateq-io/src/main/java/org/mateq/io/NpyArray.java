package org.mateq.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mateq.linalg.Matrix;

/** The header of one NumPy array, which knows how to read what follows it. Pickled objects are never unpacked. */
record NpyArray(ByteOrder order, char kind, int bytes, boolean byColumns, List<Long> shape) {
    static final String MAGIC = "\u0093NUMPY";

    private static final int LONGEST_HEADER = 1 << 20;
    private static final int LONGEST_TEXT = 1 << 10;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"] *: *(?:['\"]([<>|=]?)([a-zA-Z])(\\d{0,9})|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"] *: *(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"] *: *\\(((?: *+\\d{1,18}+L? *+(?:,|(?=\\)))){0,64}) *\\)");

    /** Opens the bytes of an array, each time from their start. */
    interface Source {
        InputStream open() throws IOException;
    }

    static boolean recognizes(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith(MAGIC);
    }

    static Variable variable(Path path) throws IOException {
        return variable(path, Variable.nameOf(path), () -> Files.newInputStream(path));
    }

    static Variable variable(Path file, String name, Source source) throws IOException {
        NpyArray array = header(source);
        return new Variable(file, name, array.description(), array.isMatrix() ? () -> array.matrix(source) : null);
    }

    static NpyArray header(Source source) throws IOException {
        try (InputStream in = source.open()) {
            return header(in);
        }
    }

    private static NpyArray header(InputStream in) throws IOException {
        byte[] start = NumberType.readFully(in, MAGIC.length() + 2).array();
        int version = start[MAGIC.length()];
        if (!recognizes(start) || version < 1 || version > 3) {
            throw damaged();
        }
        NumberType lengthType = version == 1 ? NumberType.UINT16 : NumberType.UINT32;
        double length = lengthType.read(in, ByteOrder.LITTLE_ENDIAN, 1)[0];
        if (length > LONGEST_HEADER) {
            throw damaged();
        }
        String text = new String(NumberType.readFully(in, (int) length).array(), StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher sizes = SHAPE.matcher(text);
        if (!type.find() || !order.find() || !sizes.find()) {
            throw damaged();
        }
        List<Long> shape = new ArrayList<>();
        Pattern.compile("\\d+")
                .matcher(sizes.group(1))
                .results()
                .forEach(size -> shape.add(Long.valueOf(size.group())));
        boolean records = type.group(2) == null;
        return new NpyArray(
                ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                records ? 'V' : type.group(2).charAt(0),
                records || type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3)),
                order.group(1).equals("True"),
                shape);
    }

    private static FileFormatException damaged() {
        return new FileFormatException("the header of a NumPy array is damaged");
    }

    boolean isComplex() {
        return kind == 'c';
    }

    boolean isText() {
        return (kind == 'S' || kind == 'U') && shape.isEmpty() && bytes <= LONGEST_TEXT;
    }

    private Optional<NumberType> type() {
        return isComplex() ? NumberType.of('f', bytes / 2) : NumberType.of(kind == 'b' ? 'u' : kind, bytes);
    }

    private boolean isMatrix() {
        return type().isPresent() && shape.size() <= 2;
    }

    /** The length along an axis; a vector is a column. */
    long length(int axis) {
        return axis < shape.size() ? shape.get(axis) : 1;
    }

    /** The index along an axis of the entry at a place in the file. */
    int indexAlong(int axis, int place) {
        long stride = 1;
        for (long length : byColumns ? shape.subList(0, axis) : shape.subList(axis + 1, shape.size())) {
            stride *= length;
        }
        return (int) (place / stride % shape.get(axis));
    }

    private String description() {
        if (isMatrix()) {
            return Variable.describe(length(0), length(1), isComplex(), false);
        }
        return switch (kind) {
            case 'O' -> "a pickled Python object (scipy.sparse.save_npz saves a sparse matrix)";
            case 'S', 'U' -> "text";
            default ->
                type().isPresent() ? Variable.describe(shape, "array") : "an array of NumPy's type " + kind + bytes;
        };
    }

    private Matrix matrix(Source source) throws IOException {
        Damage.requireSize(length(0), length(1), (double) length(0) * length(1), 24);
        Values values = values(source);
        int rows = (int) length(0);
        int columns = (int) length(1);
        return byColumns ? values.byColumns(rows, columns) : values.byRows(rows, columns);
    }

    Values values(Source source) throws IOException {
        NumberType type =
                type().orElseThrow(() -> new FileFormatException("numbers were expected, not " + description()));
        double count = shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
        Damage.requireSize(1, 1, count, isComplex() ? 64 : 24);
        try (InputStream in = source.open()) {
            var _ = header(in);
            double[] numbers = type.read(in, order, (int) (isComplex() ? 2 * count : count));
            if (in.read() >= 0) {
                throw new FileFormatException("there are more entries than the header promises");
            }
            return isComplex() ? Values.ofPairs(numbers) : new Values(numbers, null);
        }
    }

    String text(Source source) throws IOException {
        try (InputStream in = source.open()) {
            var _ = header(in);
            ByteBuffer letters = ByteBuffer.wrap(in.readNBytes(4 * LONGEST_TEXT + 1));
            // The words that matter are ASCII, so of a wide character only one byte is not zero.
            return StandardCharsets.ISO_8859_1.decode(letters).toString().replace("\0", "");
        }
    }
}

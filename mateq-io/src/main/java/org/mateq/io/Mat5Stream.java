package org.mateq.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.Map;

/** The tagged data elements of a level 5 MAT file, read in order. */
final class Mat5Stream {
    static final int INT8 = 1;
    static final int INT32 = 5;
    static final int UINT32 = 6;
    static final int DOUBLE = 9;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;

    private static final int LONGEST_NAME_LIST = 1 << 24;
    private static final Map<Integer, NumberType> TYPES = Map.of(
            INT8,
            NumberType.INT8,
            2,
            NumberType.UINT8,
            3,
            NumberType.INT16,
            4,
            NumberType.UINT16,
            INT32,
            NumberType.INT32,
            UINT32,
            NumberType.UINT32,
            7,
            NumberType.SINGLE,
            DOUBLE,
            NumberType.DOUBLE,
            12,
            NumberType.INT64,
            13,
            NumberType.UINT64);

    private final InputStream in;
    private final ByteOrder order;
    private long position;
    private long consumed;

    /** The type and length of an element, and where the next one begins. */
    record Tag(int type, long bytes, long end) {}

    Mat5Stream(InputStream in, ByteOrder order) {
        this.in = in;
        this.order = order;
    }

    long position() {
        return position;
    }

    /** Skipping is put off until the next read, so a large array at the end is never inflated. */
    void skipTo(long target) throws FileFormatException {
        if (target < position) {
            throw new FileFormatException("an element is longer than the one that holds it");
        }
        position = target;
    }

    Tag nextTag() throws IOException {
        int first = NumberType.readFully(advance(4), 4).order(order).getInt();
        if (first >>> 16 != 0) {
            // A small element packs its length beside its type, and its data into the next four bytes.
            return new Tag(first & 0xffff, first >>> 16, position + 4);
        }
        long bytes = Integer.toUnsignedLong(
                NumberType.readFully(advance(4), 4).order(order).getInt());
        return new Tag(first, bytes, position + (first == COMPRESSED ? bytes : (bytes + 7) & ~7L));
    }

    byte[] nextBytes() throws IOException {
        Tag tag = nextTag();
        if (tag.bytes > LONGEST_NAME_LIST) {
            throw new FileFormatException("a name is damaged");
        }
        byte[] content =
                NumberType.readFully(advance(tag.bytes), (int) tag.bytes).array();
        skipTo(tag.end);
        return content;
    }

    /** The next element as numbers, of which there may be at most so many. */
    double[] nextNumbers(double most) throws IOException {
        return numbers(nextTag(), most);
    }

    /** The values of a logical sparse matrix, which MATLAB stores as bytes but may label as doubles. */
    double[] nextLogicals(int count, double most) throws IOException {
        Tag tag = nextTag();
        return numbers(tag.bytes < 8L * count && tag.type == DOUBLE ? new Tag(2, tag.bytes, tag.end) : tag, most);
    }

    private double[] numbers(Tag tag, double most) throws IOException {
        NumberType type = TYPES.get(tag.type);
        if (type == null || tag.bytes % type.bytes != 0 || tag.bytes > most * type.bytes) {
            throw new FileFormatException("the data does not fit its header");
        }
        double[] numbers = type.read(advance(tag.bytes), order, (int) (tag.bytes / type.bytes));
        skipTo(tag.end);
        return numbers;
    }

    /** Reads to the end, where a compressed stream keeps its checksum. */
    void drain() throws IOException {
        in.transferTo(OutputStream.nullOutputStream());
    }

    private InputStream advance(long bytes) throws IOException {
        in.skipNBytes(position - consumed);
        position += bytes;
        consumed = position;
        return in;
    }
}

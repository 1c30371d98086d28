package org.mateq.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** The ways in which binary files store numbers. */
enum NumberType {
    INT8('i', 1),
    UINT8('u', 1),
    INT16('i', 2),
    UINT16('u', 2),
    INT32('i', 4),
    UINT32('u', 4),
    INT64('i', 8),
    UINT64('u', 8),
    HALF('f', 2),
    SINGLE('f', 4),
    DOUBLE('f', 8);

    private static final int CHUNK = 1 << 13;

    final int bytes;

    private final char kind;

    NumberType(char kind, int bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    /** The signed (i), unsigned (u) or floating (f) type of that width. */
    static Optional<NumberType> of(char kind, int bytes) {
        return Arrays.stream(values())
                .filter(type -> type.kind == kind && type.bytes == bytes)
                .findFirst();
    }

    /** Reads so many numbers. The array grows as they arrive, so a false count costs little memory. */
    double[] read(InputStream in, ByteOrder order, int count) throws IOException {
        double[] numbers = new double[Math.min(count, 1 << 21)];
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            if (from + length > numbers.length) {
                numbers = Arrays.copyOf(numbers, (int) Math.min(count, 4L * numbers.length));
            }
            ByteBuffer chunk = readFully(in, length * bytes).order(order);
            if (this == DOUBLE) {
                chunk.asDoubleBuffer().get(numbers, from, length);
            }
            for (int i = from; i < from + length && this != DOUBLE; i++) {
                numbers[i] = next(chunk);
            }
        }
        return numbers;
    }

    static ByteBuffer readFully(InputStream in, int length) throws IOException {
        byte[] content = in.readNBytes(length);
        if (content.length < length) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(content);
    }

    double next(ByteBuffer buffer) {
        return switch (this) {
            case INT8 -> buffer.get();
            case UINT8 -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> Short.toUnsignedInt(buffer.getShort());
            case INT32 -> buffer.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case INT64 -> (double) buffer.getLong();
            case UINT64 -> unsigned(buffer.getLong());
            case HALF -> Float.float16ToFloat(buffer.getShort());
            case SINGLE -> buffer.getFloat();
            case DOUBLE -> buffer.getDouble();
        };
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : Double.parseDouble(Long.toUnsignedString(bits));
    }
}

package org.mateq.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.mateq.linalg.StoredMatrix;

/** Lists the arrays of a level 5 MAT file (v5 to v7), and remembers where each can be read. */
final class Mat5Reader {
    static final int HEADER_BYTES = 128;
    static final short VERSION = 0x0100;

    private final Path path;
    private final ByteOrder order;
    private final List<Variable> variables = new ArrayList<>();

    /** Where a top-level array lies in the file. */
    private record Place(long start, boolean compressed) {}

    Mat5Reader(Path path, byte[] head) {
        this.path = path;
        this.order = orderOf(head);
    }

    static boolean recognizes(byte[] head) {
        if (head.length < HEADER_BYTES) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(head).order(orderOf(head));
        return header.getShort(124) == VERSION && header.getShort(126) == (('M' << 8) | 'I');
    }

    private static ByteOrder orderOf(byte[] head) {
        return head[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    List<Variable> variables() throws IOException {
        long size = Files.size(path);
        try (InputStream file = Files.newInputStream(path)) {
            Mat5Stream outer = new Mat5Stream(file, order);
            outer.skipTo(HEADER_BYTES);
            while (outer.position() < size) {
                long start = outer.position();
                Mat5Stream.Tag tag = outer.nextTag();
                boolean compressed = tag.type() == Mat5Stream.COMPRESSED;
                list(
                        new Place(compressed ? outer.position() : start, compressed),
                        outer.position() + tag.bytes() > size);
                outer.skipTo(tag.end());
            }
        }
        return variables;
    }

    private void list(Place place, boolean truncated) throws IOException {
        try (InputStream bytes = open(place)) {
            Mat5Stream in = new Mat5Stream(bytes, order);
            Mat5Array array = Mat5Array.read(in, in.nextTag());
            if (truncated) {
                throw new FileFormatException("the file is truncated within " + array.name());
            }
            // A nameless array at the top holds the insides of MATLAB's objects.
            if (!array.name().isEmpty()) {
                list(place, in, array, array.name(), 0);
            }
        } catch (EOFException cutShort) {
            String after =
                    variables.isEmpty() ? "" : " after " + variables.getLast().name();
            throw new FileFormatException("the file is truncated" + after);
        }
    }

    private void list(Place place, Mat5Stream in, Mat5Array array, String name, int depth) throws IOException {
        long position = in.position();
        MatShape shape = array.shape();
        variables.add(new Variable(
                path, name, shape.description(), shape.isMatrix() ? () -> read(place, position, array) : null));
        if (!MatShape.mayDescend(depth, variables.size())) {
            return;
        }
        for (String member : membersOf(in, shape)) {
            Mat5Stream.Tag tag = in.nextTag();
            list(place, in, Mat5Array.read(in, tag), name + member, depth + 1);
            in.skipTo(tag.end());
        }
    }

    /** How each member is indexed, in the order of the file. */
    private static List<String> membersOf(Mat5Stream in, MatShape shape) throws IOException {
        List<String> members = new ArrayList<>();
        List<String> fields = shape.kind() == MatShape.Kind.STRUCT ? fieldsOf(in) : List.of();
        double elements = shape.elements();
        if (!shape.hasFewMembers(fields.size())) {
            return members;
        }
        for (int k = 1; k <= elements && shape.kind() == MatShape.Kind.CELL; k++) {
            members.add("{" + k + "}");
        }
        for (int k = 1; k <= elements && !fields.isEmpty(); k++) {
            for (String field : fields) {
                members.add(shape.field(k, field));
            }
        }
        return members;
    }

    private static List<String> fieldsOf(Mat5Stream in) throws IOException {
        double[] width = in.nextNumbers(1);
        String names = new String(in.nextBytes(), StandardCharsets.ISO_8859_1);
        List<String> fields = new ArrayList<>();
        int step = width.length == 1 ? (int) width[0] : 0;
        for (int from = 0; step > 0 && step <= names.length() - from; from += step) {
            fields.add(names.substring(from, from + step).split("\0", 2)[0]);
        }
        return fields;
    }

    private StoredMatrix read(Place place, long position, Mat5Array array) throws IOException {
        try (InputStream bytes = open(place)) {
            Mat5Stream in = new Mat5Stream(bytes, order);
            in.skipTo(position);
            StoredMatrix matrix = array.readMatrix(in);
            if (place.compressed) {
                in.drain();
            }
            return matrix;
        }
    }

    private InputStream open(Place place) throws IOException {
        InputStream file = new BufferedInputStream(Files.newInputStream(path));
        try {
            file.skipNBytes(place.start);
        } catch (IOException failure) {
            file.close();
            throw failure;
        }
        return place.compressed ? new InflaterInputStream(file) : file;
    }
}

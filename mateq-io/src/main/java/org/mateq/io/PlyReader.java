package org.mateq.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads PLY files, as text or in either byte order. Only the positions and the faces are kept. */
final class PlyReader {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final String END = "end_header";

    /** A list has a type for its length too. */
    private record Property(
            String name, NumberType type, @Nullable NumberType lengthType) {}

    private record Element(String name, long count, List<Property> properties) {}

    private interface Numbers {
        double next(NumberType type) throws IOException;
    }

    private final TextSource source;
    private final List<Element> elements = new ArrayList<>();
    private final Deque<String> pendingWords = new ArrayDeque<>();
    private final MeshBuilder mesh = new MeshBuilder();
    private String format = "";

    private PlyReader(TextSource source) {
        this.source = source;
    }

    static Mesh read(Path path) throws IOException {
        try (TextSource source = new TextSource(path)) {
            PlyReader reader = new PlyReader(source);
            reader.readHeader();
            return switch (reader.format) {
                case "ascii" -> reader.readBody(_ -> reader.nextWord());
                case "binary_little_endian" -> reader.readBinary(path, ByteOrder.LITTLE_ENDIAN);
                case "binary_big_endian" -> reader.readBinary(path, ByteOrder.BIG_ENDIAN);
                default -> throw new FileFormatException("PLY has no format " + Damage.quoted(reader.format));
            };
        }
    }

    private void readHeader() throws IOException {
        if (!headerLine().equals(List.of("ply"))) {
            throw source.error("a PLY file must begin with ply");
        }
        for (List<String> words = headerLine(); !words.getFirst().equals(END); words = headerLine()) {
            String keyword = words.getFirst();
            if (keyword.equals("format") && words.size() > 1) {
                format = words.get(1);
            } else if (keyword.equals("element") && words.size() == 3) {
                elements.add(new Element(words.get(1), source.wholeNumber(words.get(2)), new ArrayList<>()));
            } else if (keyword.equals("property") && !elements.isEmpty()) {
                elements.getLast().properties.add(property(words));
            } else if (!List.of("", "comment", "obj_info").contains(keyword)) {
                throw source.error(Damage.quoted(String.join(" ", words)) + " does not belong in the header");
            }
        }
    }

    private List<String> headerLine() throws IOException {
        String line = source.nextLine();
        if (line == null) {
            throw new EOFException();
        }
        return List.of(line.strip().split("\\s+", -1));
    }

    private Property property(List<String> words) throws FileFormatException {
        if (words.size() == 5 && words.get(1).equals("list")) {
            return new Property(words.get(4), type(words.get(3)), type(words.get(2)));
        }
        if (words.size() != 3) {
            throw source.error("a property needs a type and a name");
        }
        return new Property(words.get(2), type(words.get(1)), null);
    }

    private NumberType type(String name) throws FileFormatException {
        return switch (name) {
            case "char", "int8" -> NumberType.INT8;
            case "uchar", "uint8" -> NumberType.UINT8;
            case "short", "int16" -> NumberType.INT16;
            case "ushort", "uint16" -> NumberType.UINT16;
            case "int", "int32" -> NumberType.INT32;
            case "uint", "uint32" -> NumberType.UINT32;
            case "float", "float32" -> NumberType.SINGLE;
            case "double", "float64" -> NumberType.DOUBLE;
            default -> throw source.error("PLY has no type " + Damage.quoted(name));
        };
    }

    private double nextWord() throws IOException {
        if (pendingWords.isEmpty() && !pendingWords.addAll(MeshText.words(source))) {
            throw new EOFException();
        }
        return source.number(pendingWords.removeFirst());
    }

    private Mesh readBinary(Path path, ByteOrder order) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            StringBuilder line = new StringBuilder();
            for (int next = in.read(); next != '\n' || !line.toString().strip().equals(END); next = in.read()) {
                if (next < 0) {
                    throw new EOFException();
                }
                line.setLength(next == '\n' ? 0 : line.length());
                line.append((char) next);
            }
            return readBody(
                    type -> type.next(NumberType.readFully(in, type.bytes).order(order)));
        }
    }

    private Mesh readBody(Numbers numbers) throws IOException {
        for (Element element : elements) {
            List<String> scalars = element.properties.stream()
                    .filter(property -> property.lengthType == null)
                    .map(Property::name)
                    .toList();
            if (element.name.equals("vertex") && !scalars.containsAll(AXES)) {
                throw new FileFormatException("the vertices need the properties x, y and z");
            }
            for (long i = 0; i < element.count && !element.properties.isEmpty(); i++) {
                readRecord(element, numbers);
            }
        }
        return mesh.build();
    }

    private void readRecord(Element element, Numbers numbers) throws IOException {
        double[] position = new double[3];
        for (Property property : element.properties) {
            if (property.lengthType == null) {
                double value = numbers.next(property.type);
                if (AXES.contains(property.name)) {
                    position[AXES.indexOf(property.name)] = value;
                }
                continue;
            }
            double length = numbers.next(property.lengthType);
            if (!(length >= 0 && length <= 1 << 24 && length == Math.rint(length))) {
                throw new FileFormatException("a list " + Damage.quoted(property.name) + " has the length " + length);
            }
            long[] items = new long[(int) length];
            for (int k = 0; k < items.length; k++) {
                double item = numbers.next(property.type);
                items[k] = item == Math.rint(item) ? (long) item : -1;
            }
            if (element.name.equals("face") && property.name.startsWith("vertex_ind")) {
                mesh.addFace(items);
            }
        }
        if (element.name.equals("vertex")) {
            mesh.addVertex(position[0], position[1], position[2]);
        }
    }
}

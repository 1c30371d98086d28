package org.mateq.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** Reads OBJ and OFF files. Normals, colours, textures and groups are passed over. */
final class MeshText {
    private final TextSource source;
    private final MeshBuilder mesh = new MeshBuilder();

    private MeshText(TextSource source) {
        this.source = source;
    }

    static Mesh readObj(Path path) throws IOException {
        try (TextSource source = new TextSource(path)) {
            return new MeshText(source).obj();
        }
    }

    static Mesh readOff(Path path) throws IOException {
        try (TextSource source = new TextSource(path)) {
            return new MeshText(source).off();
        }
    }

    /** The words of the next line that has any, without comments; none at the end of the file. */
    static List<String> words(TextSource source) throws IOException {
        List<String> words = new ArrayList<>();
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            String content = line.indexOf('#') < 0
                    ? line.strip()
                    : line.substring(0, line.indexOf('#')).strip();
            boolean continued = content.endsWith("\\");
            StringTokenizer tokens =
                    new StringTokenizer(continued ? content.substring(0, content.length() - 1) : content);
            while (tokens.hasMoreTokens()) {
                words.add(tokens.nextToken());
            }
            if (!continued && !words.isEmpty()) {
                break;
            }
        }
        return words;
    }

    private Mesh obj() throws IOException {
        for (List<String> words = words(source); !words.isEmpty(); words = words(source)) {
            List<String> rest = words.subList(1, words.size());
            if (words.getFirst().equals("v")) {
                addVertex(rest);
            } else if (words.getFirst().equals("f")) {
                long[] face = new long[rest.size()];
                for (int k = 0; k < face.length; k++) {
                    face[k] = objVertex(rest.get(k));
                }
                mesh.addFace(face);
            }
        }
        return mesh.build();
    }

    /** The first part of {@code vertex/texture/normal}, where a negative number counts back from the last vertex. */
    private long objVertex(String word) throws FileFormatException {
        int slash = word.indexOf('/');
        long number = source.wholeNumber(slash > 0 ? word.substring(0, slash) : word);
        return number < 0 ? mesh.vertexCount() + number : number - 1;
    }

    private Mesh off() throws IOException {
        List<String> header = required();
        if (!header.getFirst().matches("(ST)?C?N?OFF")) {
            throw source.error("an OFF file must begin with OFF, not " + Damage.quoted(header.getFirst()));
        }
        List<String> counts = header.size() > 1 ? header.subList(1, header.size()) : required();
        if (counts.size() < 2) {
            throw source.error("the numbers of vertices and faces must follow OFF, as text");
        }
        long vertices = source.wholeNumber(counts.get(0));
        long faces = source.wholeNumber(counts.get(1));
        for (long i = 0; i < vertices; i++) {
            addVertex(required());
        }
        for (long i = 0; i < faces; i++) {
            List<String> words = required();
            long corners = source.wholeNumber(words.getFirst());
            if (corners < 0 || corners >= words.size()) {
                throw source.error("the face lists " + (words.size() - 1) + " of its " + corners + " corners");
            }
            long[] face = new long[(int) corners];
            for (int k = 0; k < face.length; k++) {
                face[k] = source.wholeNumber(words.get(k + 1));
            }
            mesh.addFace(face);
        }
        return mesh.build();
    }

    private List<String> required() throws IOException {
        List<String> words = words(source);
        if (words.isEmpty()) {
            throw new EOFException();
        }
        return words;
    }

    private void addVertex(List<String> words) throws FileFormatException {
        if (words.size() < 3) {
            throw source.error("a vertex needs 3 coordinates, but has " + words.size());
        }
        mesh.addVertex(source.number(words.get(0)), source.number(words.get(1)), source.number(words.get(2)));
    }
}

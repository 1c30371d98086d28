package org.mateq.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.mateq.linalg.StoredMatrix;

/** Lists the arrays of a MAT v7.3 file, which is HDF5 with MATLAB's conventions. */
final class Mat73Reader {
    private final Path path;
    private final List<Variable> variables = new ArrayList<>();

    private interface Visit<T> {
        T of(HdfFile file) throws IOException;
    }

    private Mat73Reader(Path path) {
        this.path = path;
    }

    static boolean recognizes(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        return start.startsWith("\0\2IM", 124) || start.startsWith("\2\0MI", 124);
    }

    static List<Variable> variables(Path path) throws IOException {
        Mat73Reader reader = new Mat73Reader(path);
        return reader.visit(file -> {
            for (Node node : membersOf(file)) {
                // Groups such as #refs# hold the insides of other variables.
                if (!node.getName().startsWith("#")) {
                    reader.list(node, node.getName(), 0);
                }
            }
            return reader.variables;
        });
    }

    /** jHDF reports a damaged file by whatever exception it runs into. */
    private <T> T visit(Visit<T> visit) throws IOException {
        try (HdfFile file = new HdfFile(path)) {
            return visit.of(file);
        } catch (RuntimeException | StackOverflowError | InternalError damage) {
            throw new FileFormatException("its HDF5 structure is truncated or damaged", damage);
        }
    }

    private void list(Node node, String name, int depth) throws IOException {
        if (node.isLink()) {
            variables.add(new Variable(path, name, "a link, which is not followed", null));
            return;
        }
        Mat73Array array = Mat73Array.of(node);
        long address = node.getAddress();
        MatShape shape = array.shape();
        variables.add(new Variable(path, name, shape.description(), shape.isMatrix() ? () -> read(address) : null));
        if (!MatShape.mayDescend(depth, variables.size()) || !shape.hasFewMembers(1) || array.isEmpty()) {
            return;
        }
        if (shape.kind() == MatShape.Kind.CELL) {
            List<Node> members = referredToBy(node);
            for (int k = 0; k < members.size(); k++) {
                list(members.get(k), name + "{" + (k + 1) + "}", depth + 1);
            }
        } else if (shape.kind() == MatShape.Kind.STRUCT) {
            listFields((Group) node, shape, name, depth + 1);
        }
    }

    private void listFields(Group struct, MatShape shape, String name, int depth) throws IOException {
        for (Node field : membersOf(struct)) {
            List<Node> members = Mat73Array.isFieldOfArray(field) ? referredToBy(field) : List.of(field);
            for (int k = 0; k < members.size(); k++) {
                list(members.get(k), name + shape.field(k + 1, field.getName()), depth);
            }
        }
    }

    private static List<Node> membersOf(Group group) {
        return List.copyOf(new TreeMap<>(group.getChildren()).values());
    }

    private static List<Node> referredToBy(Node references) {
        List<Node> nodes = new ArrayList<>();
        if (((Dataset) references).getSize() <= MatShape.MOST_MEMBERS) {
            for (long address : (long[]) ((Dataset) references).getDataFlat()) {
                nodes.add(references.getHdfFile().getNodeByAddress(address));
            }
        }
        return nodes;
    }

    private StoredMatrix read(long address) throws IOException {
        return visit(file -> Mat73Array.of(file.getNodeByAddress(address)).read());
    }
}

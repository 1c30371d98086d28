package org.mateq.linalg.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.dense.Reordering;

/**
 * Symbolic elimination: groups the vertices of an ordered graph into a tree of supernodes, whose columns in the factor
 * have one pattern. Small supernodes are merged into their parents, since a few stored zeros cost less than a call.
 */
final class Supernodes {
    /** The zeros that it is worth storing to save one supernode. */
    private static final int FREE_ZEROS = Integer.getInteger("z", 160);

    private static final int NONE = -1;

    /** Some pivots, and the border of later vertices that their elimination touches. */
    static final class Node {
        final List<Node> children = new ArrayList<>(2);
        int[] border = {};
        int pivots;

        /** The pivots form a list through {@link #nextPivot}. */
        int firstPivot;

        int lastPivot;

        /** The entries of the factor in this node and all below it. */
        double entriesBelow;

        double entries() {
            return pivots * (border.length + (pivots + 1) / 2.0);
        }

        double flops() {
            double size = pivots + border.length;
            return (size * size * size - Math.pow(border.length, 3)) / 3;
        }
    }

    private final Graph graph;
    private final int[] nextPivot;
    private final List<Node> roots = new ArrayList<>();
    private double flops;

    private final int[] position;
    private final int[] markedBy;
    private final int[] pattern;
    private int patternSize;

    Supernodes(Graph graph, int[] order) {
        this.graph = graph;
        int n = graph.size();
        nextPivot = new int[n];
        markedBy = new int[n];
        pattern = new int[n];
        Arrays.fill(markedBy, NONE);
        int[] parent = eliminationTree(order, Reordering.inverse(order));
        int[] postorder = postorder(order, parent);
        position = Reordering.inverse(postorder);
        group(postorder, parent);
    }

    List<Node> roots() {
        return roots;
    }

    int nextPivot(int vertex) {
        return nextPivot[vertex];
    }

    /** Those of a Cholesky factorization. */
    double flops() {
        return flops;
    }

    /** Liu's algorithm, with path compression. */
    private int[] eliminationTree(int[] order, int[] rank) {
        int[] parent = new int[order.length];
        int[] ancestor = new int[order.length];
        for (int v : order) {
            parent[v] = NONE;
            ancestor[v] = v;
            adoptSubtrees(v, rank, parent, ancestor);
        }
        return parent;
    }

    private void adoptSubtrees(int v, int[] rank, int[] parent, int[] ancestor) {
        for (int k = graph.starts()[v]; k < graph.starts()[v + 1]; k++) {
            int u = graph.neighbours()[k];
            while (rank[u] < rank[v]) {
                int above = ancestor[u];
                ancestor[u] = v;
                if (above == u) {
                    parent[u] = v;
                    break;
                }
                u = above;
            }
        }
    }

    /** Gives each subtree a range of places, with its root last. */
    private static int[] postorder(int[] order, int[] parent) {
        int n = order.length;
        int[] size = new int[n];
        for (int v : order) {
            size[v]++;
            if (parent[v] != NONE) {
                size[parent[v]] += size[v];
            }
        }
        int[] postorder = new int[n];
        int[] freeEnd = new int[n];
        int freeEndOfRoots = n;
        for (int i = n - 1; i >= 0; i--) {
            int v = order[i];
            int end = parent[v] == NONE ? freeEndOfRoots : freeEnd[parent[v]];
            if (parent[v] == NONE) {
                freeEndOfRoots -= size[v];
            } else {
                freeEnd[parent[v]] -= size[v];
            }
            freeEnd[v] = end - 1;
            postorder[end - 1] = v;
        }
        return postorder;
    }

    /** In postorder, the finished nodes that wait for a vertex are those on top of the stack. */
    private void group(int[] postorder, int[] parent) {
        List<Node> waiting = new ArrayList<>();
        Node open = null;
        for (int v : postorder) {
            open = advance(open, v, parent, waiting);
        }
        if (open != null) {
            waiting.add(close(open));
        }
        roots.addAll(waiting);
    }

    private Node advance(@Nullable Node open, int v, int[] parent, List<Node> waiting) {
        boolean onlyChild = open != null && parent[open.lastPivot] == v && (waiting.isEmpty() || parent[waiting.getLast().lastPivot] != v);
        if (open != null && onlyChild && addsNothing(v, open.firstPivot)) {
            nextPivot[open.lastPivot] = v;
            open.lastPivot = v;
            open.pivots++;
            return open;
        }
        if (open != null) {
            waiting.add(close(open));
        }
        Node node = new Node();
        node.firstPivot = v;
        node.lastPivot = v;
        node.pivots = 1;
        patternSize = 0;
        include(graph.neighbours(), graph.starts()[v], graph.starts()[v + 1], v);
        while (!waiting.isEmpty() && parent[waiting.getLast().lastPivot] == v) {
            Node child = waiting.removeLast();
            include(child.border, 0, child.border.length, v);
            node.children.add(child);
        }
        return node;
    }

    private boolean addsNothing(int v, int mark) {
        for (int k = graph.starts()[v]; k < graph.starts()[v + 1]; k++) {
            int u = graph.neighbours()[k];
            if (position[u] > position[v] && markedBy[u] != mark) {
                return false;
            }
        }
        return true;
    }

    private void include(int[] vertices, int from, int to, int v) {
        for (int k = from; k < to; k++) {
            int u = vertices[k];
            if (position[u] > position[v] && markedBy[u] != v) {
                markedBy[u] = v;
                pattern[patternSize++] = u;
            }
        }
    }

    private Node close(Node node) {
        node.border = new int[patternSize - node.pivots + 1];
        int size = 0;
        for (int k = 0; k < patternSize; k++) {
            if (position[pattern[k]] > position[node.lastPivot]) {
                node.border[size++] = pattern[k];
            }
        }
        flops += node.flops();
        amalgamate(node);
        return node;
    }

    private void amalgamate(Node node) {
        Node[] candidates = node.children.toArray(new Node[0]);
        node.children.clear();
        for (Node child : candidates) {
            long missing = node.pivots + node.border.length - child.border.length;
            // A merge also saves passing the child's square of updates to its parent.
            if (child.pivots * missing <= FREE_ZEROS + 0.05 * child.border.length * child.border.length) {
                nextPivot[child.lastPivot] = node.firstPivot;
                node.firstPivot = child.firstPivot;
                node.pivots += child.pivots;
                node.children.addAll(child.children);
            } else {
                node.children.add(child);
            }
        }
        node.entriesBelow = node.entries();
        for (Node child : node.children) {
            node.entriesBelow += child.entriesBelow;
        }
    }
}

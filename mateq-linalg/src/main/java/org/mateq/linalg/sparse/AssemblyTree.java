package org.mateq.linalg.sparse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.mateq.linalg.sparse.Supernodes.Node;

/**
 * The supernodes in their final order, with the variables renumbered to match. Independent subtrees come first, heaviest
 * first, and then the top of the tree, so the variables that threads share are the last ones.
 */
final class AssemblyTree {
    /** No subtree has more than this share of the factor, so that threads can be loaded evenly. */
    private static final double LARGEST_SUBTREE = 1.0 / 8;

    /** The original index of each variable, and the variable of each original index. */
    final int[] original;

    final int[] variableOf;

    /** For each node its pivots, which are consecutive, and then its border, ascending. */
    final int[][] variables;

    final int[] pivots;
    final int[][] children;

    /** Subtree t is the nodes from {@code subtreeStarts[t]} to {@code subtreeStarts[t + 1]}; the rest is the top. */
    final int[] subtreeStarts;

    final double[] subtreeEntries;

    AssemblyTree(Supernodes supernodes, int order) {
        List<Node> top = new ArrayList<>();
        List<List<Node>> subtrees = split(supernodes.roots(), top);
        List<Node> nodes = new ArrayList<>();
        subtreeStarts = new int[subtrees.size() + 1];
        subtreeEntries = new double[subtrees.size()];
        for (int t = 0; t < subtrees.size(); t++) {
            subtreeEntries[t] = entriesOf(subtrees.get(t));
            nodes.addAll(postorder(subtrees.get(t)));
            subtreeStarts[t + 1] = nodes.size();
        }
        nodes.addAll(top.reversed());

        original = new int[order];
        variableOf = new int[order];
        variables = new int[nodes.size()][];
        pivots = new int[nodes.size()];
        children = new int[nodes.size()][];
        int[] nodeOfLastPivot = new int[order];
        int next = 0;
        for (int k = 0; k < nodes.size(); k++) {
            next = number(nodes.get(k), supernodes, next);
            nodeOfLastPivot[nodes.get(k).lastPivot] = k;
        }
        for (int k = 0; k < nodes.size(); k++) {
            describe(k, nodes.get(k), nodeOfLastPivot);
        }
    }

    int size() {
        return pivots.length;
    }

    int subtrees() {
        return subtreeEntries.length;
    }

    int firstTopNode() {
        return subtreeStarts[subtrees()];
    }

    int firstTopVariable() {
        return firstTopNode() < size() ? variables[firstTopNode()][0] : original.length;
    }

    /** Peels the heaviest roots off into the top, and bundles what is left into forests of useful size. */
    private static List<List<Node>> split(List<Node> roots, List<Node> top) {
        double limit = Math.max(20_000, LARGEST_SUBTREE * entriesOf(roots));
        PriorityQueue<Node> heaviest = new PriorityQueue<>(Comparator.comparingDouble((Node node) -> -node.entriesBelow));
        heaviest.addAll(roots);
        while (!heaviest.isEmpty() && heaviest.element().entriesBelow > limit) {
            top.add(heaviest.remove());
            heaviest.addAll(top.getLast().children);
        }
        List<List<Node>> forests = new ArrayList<>();
        double filled = limit;
        while (!heaviest.isEmpty()) {
            if (filled >= limit / 8) {
                forests.add(new ArrayList<>());
                filled = 0;
            }
            filled += heaviest.element().entriesBelow;
            forests.getLast().add(heaviest.remove());
        }
        return forests;
    }

    private static double entriesOf(List<Node> forest) {
        double entries = 0;
        for (Node root : forest) {
            entries += root.entriesBelow;
        }
        return entries;
    }

    private static List<Node> postorder(List<Node> forest) {
        List<Node> preorder = new ArrayList<>();
        Deque<Node> pending = new ArrayDeque<>(forest);
        while (!pending.isEmpty()) {
            preorder.add(pending.removeLast());
            pending.addAll(preorder.getLast().children);
        }
        return preorder.reversed();
    }

    private int number(Node node, Supernodes supernodes, int first) {
        int vertex = node.firstPivot;
        for (int i = first; i < first + node.pivots; i++) {
            original[i] = vertex;
            variableOf[vertex] = i;
            vertex = supernodes.nextPivot(vertex);
        }
        return first + node.pivots;
    }

    private void describe(int k, Node node, int[] nodeOfLastPivot) {
        int[] list = new int[node.pivots + node.border.length];
        for (int i = 0; i < list.length; i++) {
            list[i] = i < node.pivots ? variableOf[node.firstPivot] + i : variableOf[node.border[i - node.pivots]];
        }
        Arrays.sort(list, node.pivots, list.length);
        variables[k] = list;
        pivots[k] = node.pivots;
        children[k] = new int[node.children.size()];
        for (int c = 0; c < children[k].length; c++) {
            children[k][c] = nodeOfLastPivot[node.children.get(c).lastPivot];
        }
    }
}

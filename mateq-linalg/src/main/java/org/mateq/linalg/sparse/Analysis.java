package org.mateq.linalg.sparse;

import org.mateq.linalg.Ordering;
import org.mateq.linalg.kernel.Compressed;

/** All that a factorization needs to know of a pattern. It serves every matrix with that pattern, from any thread. */
public final class Analysis {
    /** Dissecting a graph takes about as long as this many flops for each entry, and may save half of them. */
    private static final double DISSECTION_COST = 5e4;

    final AssemblyTree tree;
    final Compressed pattern;

    /** For each node, where its border lies among the variables of its parent. */
    final int[][] placeInParent;

    /** Node k takes the stored entries {@code entry[e]} for e from {@code entryStarts[k]}, at these places. */
    final int[] entryStarts;

    final int[] entry;
    final int[] entryRow;
    final int[] entryColumn;

    private final double flops;

    private Analysis(Compressed pattern, Supernodes supernodes) {
        this.pattern = pattern;
        flops = supernodes.flops();
        tree = new AssemblyTree(supernodes, pattern.columns());
        placeInParent = new int[tree.size()][];
        entryStarts = new int[tree.size() + 1];
        entry = new int[pattern.size()];
        entryRow = new int[pattern.size()];
        entryColumn = new int[pattern.size()];
        distributeEntries();
        int[] place = new int[pattern.columns()];
        for (int k = 0; k < tree.size(); k++) {
            localize(k, place);
        }
    }

    /** Analyses a square pattern that is to be factored about so many times. */
    public static Analysis of(Compressed pattern, Ordering ordering, int factorizations) {
        if (pattern.rows() != pattern.columns()) {
            throw new IllegalArgumentException("cannot factor a " + pattern.rows() + " x " + pattern.columns() + " matrix");
        }
        Graph graph = Graph.of(pattern);
        Supernodes best = new Supernodes(graph, ordering == Ordering.NESTED_DISSECTION ? NestedDissection.order(graph) : MinimumDegree.order(graph));
        if (ordering == Ordering.AUTO && best.flops() * factorizations > DISSECTION_COST * graph.neighbours().length) {
            Supernodes dissected = new Supernodes(graph, NestedDissection.order(graph));
            best = dissected.flops() < best.flops() ? dissected : best;
        }
        return new Analysis(pattern, best);
    }

    /** Those of a real Cholesky factorization. */
    public double flops() {
        return flops;
    }

    /** The entries that one triangular factor stores, if no pivot is delayed. */
    public long entries() {
        return entries(0, tree.size());
    }

    long entries(int firstNode, int endNode) {
        long entries = 0;
        for (int k = firstNode; k < endNode; k++) {
            for (int done = 0; done < tree.pivots[k]; done += Front.PANEL) {
                entries += (long) Math.min(Front.PANEL, tree.pivots[k] - done) * (tree.variables[k].length - done);
            }
        }
        return entries;
    }

    /** An entry belongs to the node that eliminates the earlier of its row and its column. */
    private void distributeEntries() {
        int[] nodeOf = new int[pattern.columns()];
        for (int k = 0; k < tree.size(); k++) {
            for (int i = 0; i < tree.pivots[k]; i++) {
                nodeOf[tree.original[tree.variables[k][i]]] = k;
            }
        }
        for (int j = 0; j < pattern.columns(); j++) {
            countColumn(j, nodeOf);
        }
        for (int k = 0; k < tree.size(); k++) {
            entryStarts[k + 1] += entryStarts[k];
        }
        int[] next = entryStarts.clone();
        for (int j = 0; j < pattern.columns(); j++) {
            placeColumn(j, nodeOf, next);
        }
    }

    private void countColumn(int j, int[] nodeOf) {
        for (int p = pattern.starts()[j]; p < pattern.starts()[j + 1]; p++) {
            entryStarts[Math.min(nodeOf[j], nodeOf[pattern.indices()[p]]) + 1]++;
        }
    }

    private void placeColumn(int j, int[] nodeOf, int[] next) {
        for (int p = pattern.starts()[j]; p < pattern.starts()[j + 1]; p++) {
            int i = pattern.indices()[p];
            int e = next[Math.min(nodeOf[j], nodeOf[i])]++;
            entry[e] = p;
            entryRow[e] = tree.variableOf[i];
            entryColumn[e] = tree.variableOf[j];
        }
    }

    /** Turns the variables of a node's entries and of its children's borders into places in its front. */
    private void localize(int k, int[] place) {
        int[] variables = tree.variables[k];
        for (int i = 0; i < variables.length; i++) {
            place[variables[i]] = i;
        }
        for (int e = entryStarts[k]; e < entryStarts[k + 1]; e++) {
            entryRow[e] = place[entryRow[e]];
            entryColumn[e] = place[entryColumn[e]];
        }
        for (int child : tree.children[k]) {
            int[] places = new int[tree.variables[child].length - tree.pivots[child]];
            for (int i = 0; i < places.length; i++) {
                places[i] = place[tree.variables[child][tree.pivots[child] + i]];
            }
            placeInParent[child] = places;
        }
    }
}

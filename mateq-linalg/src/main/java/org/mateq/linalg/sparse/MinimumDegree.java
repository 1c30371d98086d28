package org.mateq.linalg.sparse;

import java.util.Arrays;

/**
 * The approximate minimum degree ordering of Amestoy, Davis and Duff.
 *
 * <p>An eliminated vertex becomes an element, which stands for the clique of its members. Each remaining variable lists
 * its elements and then its variables, in the place of its first adjacency list, which is always long enough. Variables
 * with the same neighbours are merged into one of greater weight.
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int[] NO_MEMBERS = {};

    private final int[] starts;
    private final int[] lists;
    private final int[] listLength;
    private final int[] elementCount;

    /** How many vertices a variable stands for; 0 once it is eliminated or merged. */
    private final int[] weight;

    /** For a variable its approximate degree, and for an element the weight of its members. */
    private final int[] degree;

    private final int[][] members;
    private final int[] nextMerged;
    private final int[] lastMerged;
    private final DegreeBuckets buckets;

    /** The members of the element being formed; those, and the elements that they touch, are marked with its pivot. */
    private final int[] clique;

    private final int[] markedBy;
    private final int[] weightOutside;
    private final int[] hash;
    private final int[] firstWithHash;
    private final int[] nextWithHash;
    private final int[] comparedWith;
    private int comparisons;

    private final int[] order;
    private int ordered;
    private int remaining;

    private MinimumDegree(Graph graph) {
        int n = graph.size();
        starts = graph.starts();
        lists = graph.neighbours().clone();
        listLength = new int[n];
        elementCount = new int[n];
        weight = filled(n, 1);
        degree = new int[n];
        members = new int[n][];
        nextMerged = filled(n, NONE);
        lastMerged = new int[n];
        buckets = new DegreeBuckets(n);
        clique = new int[n];
        markedBy = filled(n, NONE);
        weightOutside = new int[n];
        hash = new int[n];
        firstWithHash = filled(n, NONE);
        nextWithHash = new int[n];
        comparedWith = new int[n];
        order = new int[n];
        remaining = n;
        for (int v = 0; v < n; v++) {
            enter(v, graph.degree(v));
        }
    }

    /** The vertices in the order of their elimination. */
    static int[] order(Graph graph) {
        MinimumDegree ordering = new MinimumDegree(graph);
        while (ordering.remaining > 0) {
            ordering.eliminate(ordering.buckets.takeLeast());
        }
        return ordering.order;
    }

    private void enter(int v, int neighbours) {
        listLength[v] = neighbours;
        degree[v] = neighbours;
        lastMerged[v] = v;
        // A nearly full row would make every step slow, and belongs at the end anyway.
        if (neighbours > 16 && (long) neighbours * neighbours > 100L * order.length) {
            weight[v] = 0;
            order[--remaining] = v;
        } else {
            buckets.add(v, neighbours);
        }
    }

    private void eliminate(int pivot) {
        emit(pivot);
        int size = gatherClique(pivot);
        for (int i = 0; i < size; i++) {
            measureElements(clique[i], pivot);
        }
        for (int i = 0; i < size; i++) {
            prune(clique[i], pivot);
        }
        for (int i = 0; i < size; i++) {
            mergeTwins(clique[i]);
        }
        formElement(pivot, size);
    }

    private void emit(int variable) {
        for (int v = variable; v != NONE; v = nextMerged[v]) {
            order[ordered++] = v;
        }
        remaining -= weight[variable];
        weight[variable] = 0;
    }

    /** Collects the pivot's neighbours, and absorbs its elements. */
    private int gatherClique(int pivot) {
        int size = 0;
        int firstVariable = starts[pivot] + elementCount[pivot];
        for (int k = starts[pivot]; k < firstVariable; k++) {
            int[] absorbed = members[lists[k]];
            size = gather(absorbed, 0, absorbed.length, pivot, size);
            members[lists[k]] = NO_MEMBERS;
        }
        return gather(lists, firstVariable, starts[pivot] + listLength[pivot], pivot, size);
    }

    private int gather(int[] variables, int from, int to, int pivot, int gathered) {
        int size = gathered;
        for (int k = from; k < to; k++) {
            int v = variables[k];
            if (weight[v] > 0 && markedBy[v] != pivot) {
                markedBy[v] = pivot;
                clique[size++] = v;
                buckets.remove(v, degree[v]);
            }
        }
        return size;
    }

    /** Finds, for each element that touches the clique, the weight of its members outside it. */
    private void measureElements(int v, int pivot) {
        for (int k = starts[v]; k < starts[v] + elementCount[v]; k++) {
            int element = lists[k];
            if (markedBy[element] != pivot) {
                markedBy[element] = pivot;
                weightOutside[element] = degree[element];
            }
            weightOutside[element] -= weight[v];
        }
    }

    /** Drops from a list what the new element covers, adds that element, and bounds the degree outside it. */
    private void prune(int v, int pivot) {
        int start = starts[v];
        int end = start;
        int outside = 0;
        int sum = 0;
        for (int k = start; k < start + elementCount[v]; k++) {
            int element = lists[k];
            if (members[element].length > 0 && weightOutside[element] > 0) {
                outside += weightOutside[element];
                sum += element;
                lists[end++] = element;
            } else {
                members[element] = NO_MEMBERS;
            }
        }
        int firstVariable = end;
        for (int k = start + elementCount[v]; k < start + listLength[v]; k++) {
            int u = lists[k];
            if (weight[u] > 0 && markedBy[u] != pivot) {
                outside += weight[u];
                sum += u;
                lists[end++] = u;
            }
        }
        if (end == start) {
            // It has no neighbour outside the clique, so eliminating it now adds no fill.
            emit(v);
            return;
        }
        lists[end] = lists[firstVariable];
        lists[firstVariable] = lists[start];
        lists[start] = pivot;
        elementCount[v] = firstVariable - start + 1;
        listLength[v] = end - start + 1;
        degree[v] = Math.min(degree[v], outside);
        hash[v] = (sum & Integer.MAX_VALUE) % hash.length;
        nextWithHash[v] = firstWithHash[hash[v]];
        firstWithHash[hash[v]] = v;
    }

    private void mergeTwins(int member) {
        if (weight[member] == 0) {
            return;
        }
        for (int v = firstWithHash[hash[member]]; v != NONE; v = nextWithHash[v]) {
            if (weight[v] > 0 && nextWithHash[v] != NONE) {
                absorbTwinsOf(v);
            }
        }
        firstWithHash[hash[member]] = NONE;
    }

    private void absorbTwinsOf(int v) {
        comparisons++;
        for (int k = starts[v]; k < starts[v] + listLength[v]; k++) {
            comparedWith[lists[k]] = comparisons;
        }
        for (int u = nextWithHash[v]; u != NONE; u = nextWithHash[u]) {
            boolean same = weight[u] > 0 && listLength[u] == listLength[v];
            for (int k = starts[u]; same && k < starts[u] + listLength[u]; k++) {
                same = comparedWith[lists[k]] == comparisons;
            }
            if (same) {
                weight[v] += weight[u];
                weight[u] = 0;
                nextMerged[lastMerged[v]] = u;
                lastMerged[v] = lastMerged[u];
            }
        }
    }

    private void formElement(int pivot, int size) {
        int kept = 0;
        int total = 0;
        for (int i = 0; i < size; i++) {
            if (weight[clique[i]] > 0) {
                total += weight[clique[i]];
                clique[kept++] = clique[i];
            }
        }
        for (int i = 0; i < kept; i++) {
            int v = clique[i];
            degree[v] = Math.min(degree[v] + total, remaining) - weight[v];
            buckets.add(v, degree[v]);
        }
        members[pivot] = Arrays.copyOf(clique, kept);
        degree[pivot] = total;
    }

    private static int[] filled(int length, int value) {
        int[] array = new int[length];
        Arrays.fill(array, value);
        return array;
    }
}

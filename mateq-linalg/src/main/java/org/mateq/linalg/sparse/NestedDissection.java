package org.mateq.linalg.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mateq.linalg.kernel.Parallel;

/** Orders a small separator last and the two sides before it, each in the same way. Best for large 3-D meshes. */
final class NestedDissection {
    private static final int LEAF = 160;
    private static final int COARSEST = 80;
    private static final int SEEDS = 5;

    /** The top separators decide most of the cost, so on large graphs the best of several is taken. */
    private static final int LARGE = 5000;

    private NestedDissection() {}

    static int[] order(Graph graph) {
        return order(graph, 0);
    }

    private static int[] order(Graph graph, int depth) {
        if (graph.size() <= LEAF) {
            return MinimumDegree.order(graph);
        }
        Separator separator = bestSeparator(WeightedGraph.of(graph), graph.size() > LARGE && depth < 3 ? 2 : 1);
        int[][] parts = {separator.vertices(0), separator.vertices(1), separator.vertices(Separator.CUT)};
        if (Math.min(parts[0].length, parts[1].length) < graph.size() / 50) {
            return MinimumDegree.order(graph);
        }
        int[] order = new int[graph.size()];
        Parallel.forEach(2, side -> {
            int[] local = order(graph.induced(parts[side]), depth + 1);
            for (int i = 0; i < local.length; i++) {
                order[side * parts[0].length + i] = parts[side][local[i]];
            }
        });
        System.arraycopy(parts[2], 0, order, order.length - parts[2].length, parts[2].length);
        return order;
    }

    private static Separator bestSeparator(WeightedGraph graph, int trials) {
        Separator[] found = new Separator[trials];
        Parallel.forEach(trials, trial -> found[trial] = separate(graph, new SplittableRandom(trial)));
        return Arrays.stream(found).min(Separator.BY_COST).orElseThrow();
    }

    /** Separates a coarser graph, and improves the result on this one. */
    private static Separator separate(WeightedGraph graph, SplittableRandom random) {
        int n = graph.graph().size();
        if (n > COARSEST) {
            int[] coarseOf = new int[n];
            WeightedGraph coarse = graph.coarsened(random, coarseOf);
            if (coarse.graph().size() < 0.9 * n) {
                return separate(coarse, random).projected(graph, coarseOf).improved();
            }
        }
        return random.ints(SEEDS, 0, n).mapToObj(seed -> Separator.grownFrom(graph, seed).improved()).min(Separator.BY_COST).orElseThrow();
    }
}

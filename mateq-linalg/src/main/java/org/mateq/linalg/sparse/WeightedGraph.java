package org.mateq.linalg.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A graph whose vertices and edges each stand for several of a finer one. */
@SuppressWarnings("ArrayRecordComponent")
record WeightedGraph(Graph graph, int[] vertexWeights, int[] edgeWeights, int totalWeight) {
    /** Vertices are visited in a random order within windows of this size, which keeps the cache warm. */
    private static final int WINDOW = 1024;

    static WeightedGraph of(Graph graph) {
        int[] vertexWeights = new int[graph.size()];
        int[] edgeWeights = new int[graph.neighbours().length];
        Arrays.fill(vertexWeights, 1);
        Arrays.fill(edgeWeights, 1);
        return new WeightedGraph(graph, vertexWeights, edgeWeights, graph.size());
    }

    /** Joins vertices in pairs along heavy edges, and notes what became of each. */
    WeightedGraph coarsened(SplittableRandom random, int[] coarseOf) {
        int[] mate = match(random);
        int count = 0;
        for (int v = 0; v < mate.length; v++) {
            coarseOf[v] = mate[v] >= v ? count++ : coarseOf[mate[v]];
        }
        int[] starts = new int[count + 1];
        int[] neighbours = new int[graph.starts()[mate.length]];
        WeightedGraph coarse = new WeightedGraph(new Graph(starts, neighbours), new int[count], new int[neighbours.length], totalWeight);
        int[] placeOf = new int[count];
        Arrays.fill(placeOf, -1);
        for (int v = 0; v < mate.length; v++) {
            if (mate[v] >= v) {
                starts[coarseOf[v] + 1] = starts[coarseOf[v]];
                addTo(coarse, v, coarseOf, placeOf);
            }
            if (mate[v] > v) {
                addTo(coarse, mate[v], coarseOf, placeOf);
            }
        }
        return coarse;
    }

    private void addTo(WeightedGraph coarse, int v, int[] coarseOf, int[] placeOf) {
        int target = coarseOf[v];
        int[] starts = coarse.graph.starts();
        coarse.vertexWeights[target] += vertexWeights[v];
        for (int k = graph.starts()[v]; k < graph.starts()[v + 1]; k++) {
            int other = coarseOf[graph.neighbours()[k]];
            if (other == target) {
                continue;
            }
            if (placeOf[other] < starts[target]) {
                placeOf[other] = starts[target + 1]++;
                coarse.graph.neighbours()[placeOf[other]] = other;
            }
            coarse.edgeWeights[placeOf[other]] += edgeWeights[k];
        }
    }

    private int[] match(SplittableRandom random) {
        int n = graph.size();
        int[] visits = new int[n];
        for (int i = 0; i < n; i++) {
            int other = i - random.nextInt(i % WINDOW + 1);
            visits[i] = visits[other];
            visits[other] = i;
        }
        int[] mate = new int[n];
        Arrays.fill(mate, -1);
        for (int v : visits) {
            if (mate[v] < 0) {
                mate[v] = heaviestFreeNeighbour(v, mate);
                mate[mate[v]] = v;
            }
        }
        return mate;
    }

    /** The vertex itself if it has none, or if the pair would outweigh a fair share of the graph. */
    private int heaviestFreeNeighbour(int v, int[] mate) {
        int room = Math.max(2, totalWeight / 40) - vertexWeights[v];
        int best = v;
        int heaviest = 0;
        for (int k = graph.starts()[v]; k < graph.starts()[v + 1]; k++) {
            int u = graph.neighbours()[k];
            if (mate[u] < 0 && edgeWeights[k] > heaviest && vertexWeights[u] <= room) {
                heaviest = edgeWeights[k];
                best = u;
            }
        }
        return best;
    }
}

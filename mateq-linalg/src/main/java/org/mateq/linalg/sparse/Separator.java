package org.mateq.linalg.sparse;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A split of a graph into two sides and a cut, with no edge between the sides. It is improved in the manner of Fiduccia
 * and Mattheyses: vertices leave the cut for one side, best first and even at a loss, and the best state is kept.
 */
final class Separator {
    static final int CUT = 2;
    static final Comparator<Separator> BY_COST = Comparator.comparingDouble(Separator::cost);

    private static final double LARGEST_SHARE = 0.62;
    private static final int MOST_PASSES = 12;

    private final WeightedGraph weighted;
    private final int[] starts;
    private final int[] neighbours;
    private final int[] weights;
    private final byte[] part;
    private final int[] partWeight = new int[3];

    /** By how much the cut gets lighter if a vertex leaves it in this pass. */
    private final int[] gain;

    /** A heap of gains and vertices, in which an entry is stale once its gain has changed. */
    private long[] heap = new long[64];

    private int heapSize;

    /** The vertices moved in this pass, each once into the cut and once out of it at most. */
    private int[] moves = new int[64];

    private int moveCount;

    private Separator(WeightedGraph weighted, byte[] part) {
        this.weighted = weighted;
        this.part = part;
        starts = weighted.graph().starts();
        neighbours = weighted.graph().neighbours();
        weights = weighted.vertexWeights();
        gain = new int[part.length];
        for (int v = 0; v < part.length; v++) {
            partWeight[part[v]] += weights[v];
        }
    }

    /** Side 0 grows breadth first from the seed until it is as heavy as side 1; its frontier is the cut. */
    static Separator grownFrom(WeightedGraph graph, int seed) {
        byte[] part = new byte[graph.graph().size()];
        Arrays.fill(part, (byte) 1);
        Separator separator = new Separator(graph, part);
        int[] queue = new int[part.length];
        int tail = 0;
        int unvisited = seed;
        for (int head = 0; separator.partWeight[0] < separator.partWeight[1]; head++) {
            if (head == tail) {
                while (part[unvisited] != 1) {
                    unvisited = (unvisited + 1) % part.length;
                }
                queue[tail++] = unvisited;
            }
            int v = queue[head];
            separator.place(v, 0);
            for (int k = separator.starts[v]; k < separator.starts[v + 1]; k++) {
                int u = separator.neighbours[k];
                if (part[u] == 1) {
                    separator.place(u, CUT);
                    queue[tail++] = u;
                }
            }
        }
        return separator;
    }

    Separator projected(WeightedGraph fine, int[] coarseOf) {
        byte[] finePart = new byte[coarseOf.length];
        for (int v = 0; v < finePart.length; v++) {
            finePart[v] = part[coarseOf[v]];
        }
        return new Separator(fine, finePart);
    }

    int[] vertices(int which) {
        int[] vertices = new int[part.length];
        int count = 0;
        for (int v = 0; v < part.length; v++) {
            if (part[v] == which) {
                vertices[count++] = v;
            }
        }
        return Arrays.copyOf(vertices, count);
    }

    /** The weight of the cut, with a mild penalty for uneven sides. */
    private double cost() {
        double imbalance = (double) (partWeight[0] - partWeight[1]) / weighted.totalWeight();
        return (partWeight[CUT] + 0.01) * (1 + imbalance * imbalance);
    }

    Separator improved() {
        int side = partWeight[0] < partWeight[1] ? 0 : 1;
        int failures = 0;
        for (int pass = 0; pass < MOST_PASSES && failures < 2; pass++) {
            failures = pushTowards(side) ? 0 : failures + 1;
            side = 1 - side;
        }
        return this;
    }

    private boolean pushTowards(int side) {
        heapSize = 0;
        moveCount = 0;
        for (int v = 0; v < part.length; v++) {
            if (part[v] == CUT) {
                offer(v, 1 - side);
            }
        }
        int patience = Math.min(3 * heapSize, 400);
        double best = cost();
        int bestMoves = 0;
        for (int idle = 0; heapSize > 0 && idle < patience; ) {
            long entry = takeBest();
            int v = (int) entry;
            if (part[v] != CUT || gain[v] != (int) (entry >> 32)) {
                continue;
            }
            if (partWeight[side] + weights[v] > LARGEST_SHARE * weighted.totalWeight()) {
                break;
            }
            leaveCut(v, side);
            idle++;
            if (cost() < best) {
                best = cost();
                bestMoves = moveCount;
                idle = 0;
            }
        }
        while (moveCount > bestMoves) {
            int v = moves[--moveCount];
            place(v, part[v] == CUT ? 1 - side : CUT);
        }
        return bestMoves > 0;
    }

    /** Moves a vertex to a side, which pulls its neighbours on the other side into the cut. */
    private void leaveCut(int v, int side) {
        move(v, side);
        for (int k = starts[v]; k < starts[v + 1]; k++) {
            int u = neighbours[k];
            if (part[u] != 1 - side) {
                continue;
            }
            move(u, CUT);
            offer(u, 1 - side);
            for (int l = starts[u]; l < starts[u + 1]; l++) {
                if (part[neighbours[l]] == CUT) {
                    gain[neighbours[l]] += weights[u];
                    push(neighbours[l]);
                }
            }
        }
    }

    private void offer(int v, int farSide) {
        gain[v] = weights[v];
        for (int k = starts[v]; k < starts[v + 1]; k++) {
            gain[v] -= part[neighbours[k]] == farSide ? weights[neighbours[k]] : 0;
        }
        push(v);
    }

    private void move(int v, int target) {
        if (moveCount == moves.length) {
            moves = Arrays.copyOf(moves, 2 * moveCount);
        }
        moves[moveCount++] = v;
        place(v, target);
    }

    private void place(int v, int target) {
        partWeight[part[v]] -= weights[v];
        partWeight[target] += weights[v];
        part[v] = (byte) target;
    }

    private void push(int v) {
        if (heapSize == heap.length) {
            heap = Arrays.copyOf(heap, 2 * heapSize);
        }
        long entry = ((long) gain[v] << 32) | v;
        int at = heapSize++;
        // Among equal gains the newest rises to the top, so that a run of moves stays in one place.
        while (at > 0 && heap[(at - 1) / 2] >> 32 <= entry >> 32) {
            heap[at] = heap[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        heap[at] = entry;
    }

    private long takeBest() {
        long best = heap[0];
        long last = heap[--heapSize];
        int at = 0;
        for (int child = 1; child < heapSize; child = 2 * at + 1) {
            int larger = child + 1 < heapSize && heap[child + 1] >> 32 > heap[child] >> 32 ? child + 1 : child;
            if (heap[larger] >> 32 < last >> 32) {
                break;
            }
            heap[at] = heap[larger];
            at = larger;
        }
        heap[at] = last;
        return best;
    }
}

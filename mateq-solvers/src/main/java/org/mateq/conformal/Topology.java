package org.mateq.conformal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.BadInputException;

/** How the triangles of a surface meet. It must be one oriented manifold with a boundary. */
final class Topology {
    private static final int NONE = -1;

    private final Surface surface;

    /** The edges that leave vertex v are at the places from {@code starts[v]} up to {@code starts[v + 1]}. */
    private final int[] starts;

    /** The head of an edge in the upper half and the edge in the lower, so that sorting orders by head. */
    private final long[] leaving;

    /** For each edge, the one that runs against it. */
    private final int[] twins;

    private final List<int[]> loops = new ArrayList<>();

    Topology(Surface surface) {
        this.surface = surface;
        starts = new int[surface.vertexCount() + 1];
        leaving = new long[surface.edgeCount()];
        twins = new int[surface.edgeCount()];
        sortEdges();
        Arrays.setAll(twins, this::twinOf);
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            requireOneFan(vertex);
        }
        requireOnePiece();
        traceLoops();
        if (loops.isEmpty()) {
            throw new BadInputException("the mesh is closed: none of its " + twins.length / 2
                    + " edges is on a boundary; cut it open or remove a triangle");
        }
    }

    /** The directed edges of each boundary loop. */
    List<int[]> loops() {
        return loops;
    }

    /** The edge that runs against this one, or a negative number on the boundary. */
    int twin(int edge) {
        return twins[edge];
    }

    boolean isUsed(int vertex) {
        return starts[vertex + 1] > starts[vertex];
    }

    /** The number of handles, from Euler's formula. */
    int genus() {
        int vertices = (int)
                IntStream.range(0, surface.vertexCount()).filter(this::isUsed).count();
        int edges = (twins.length + loops.stream().mapToInt(loop -> loop.length).sum()) / 2;
        return (2 - loops.size() - (vertices - edges + surface.triangleCount())) / 2;
    }

    private void sortEdges() {
        for (int edge = 0; edge < leaving.length; edge++) {
            starts[surface.tail(edge) + 1]++;
        }
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            starts[vertex + 1] += starts[vertex];
        }
        int[] free = starts.clone();
        for (int edge = 0; edge < leaving.length; edge++) {
            leaving[free[surface.tail(edge)]++] = ((long) surface.head(edge) << 32) | edge;
        }
        for (int vertex = 0; vertex < surface.vertexCount(); vertex++) {
            Arrays.sort(leaving, starts[vertex], starts[vertex + 1]);
        }
    }

    /** The first place of an edge that leaves the tail for this head or a later one. */
    private int place(int tail, int head) {
        int found = Arrays.binarySearch(leaving, starts[tail], starts[tail + 1], (long) head << 32);
        return found >= 0 ? found : -found - 1;
    }

    private int twinOf(int edge) {
        int tail = surface.tail(edge);
        int head = surface.head(edge);
        int along = place(tail, head + 1) - place(tail, head);
        int first = place(head, tail);
        int against = place(head, tail + 1) - first;
        if (along + against > 2) {
            throw new BadInputException("the mesh is non-manifold: " + (along + against)
                    + " triangles share the edge between vertices " + (tail + 1) + " and " + (head + 1));
        }
        if (along == 2) {
            int other = (int) leaving[place(tail, head) + 1];
            throw new BadInputException("the mesh is not consistently oriented: triangles " + (edge / 3 + 1) + " and "
                    + (other / 3 + 1) + " both run from vertex " + (tail + 1) + " to vertex " + (head + 1));
        }
        return against == 0 ? NONE : (int) leaving[first];
    }

    /** The edge that leaves a vertex along the boundary. */
    private int boundaryEdge(int vertex) {
        for (int at = starts[vertex]; at < starts[vertex + 1]; at++) {
            if (twins[(int) leaving[at]] == NONE) {
                return (int) leaving[at];
            }
        }
        return NONE;
    }

    private void requireOneFan(int vertex) {
        if (!isUsed(vertex)) {
            return;
        }
        int boundary = boundaryEdge(vertex);
        int first = boundary == NONE ? (int) leaving[starts[vertex]] : boundary;
        int reached = 0;
        int edge = first;
        do {
            reached++;
            edge = twins[Surface.previous(edge)];
        } while (edge != NONE && edge != first);
        if (reached < starts[vertex + 1] - starts[vertex]) {
            throw new BadInputException(
                    "the mesh is non-manifold: separate fans of triangles touch at vertex " + (vertex + 1));
        }
    }

    private void requireOnePiece() {
        boolean[] seen = new boolean[surface.triangleCount()];
        int[] pending = new int[seen.length];
        int pieces = 0;
        int apart = NONE;
        for (int seed = 0; seed < seen.length; seed++) {
            if (!seen[seed]) {
                apart = ++pieces == 2 ? seed : apart;
                flood(seed, seen, pending);
            }
        }
        if (pieces > 1) {
            throw new BadInputException("the mesh is in " + pieces + " pieces: no path joins vertex "
                    + (surface.tail(0) + 1) + " to vertex " + (surface.tail(3 * apart) + 1));
        }
    }

    private void flood(int seed, boolean[] seen, int[] pending) {
        int count = 0;
        pending[count++] = seed;
        seen[seed] = true;
        while (count > 0) {
            int triangle = pending[--count];
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                if (twins[edge] != NONE && !seen[twins[edge] / 3]) {
                    seen[twins[edge] / 3] = true;
                    pending[count++] = twins[edge] / 3;
                }
            }
        }
    }

    private void traceLoops() {
        boolean[] traced = new boolean[twins.length];
        for (int first = 0; first < twins.length; first++) {
            if (twins[first] == NONE && !traced[first]) {
                IntStream.Builder loop = IntStream.builder();
                for (int edge = first; !traced[edge]; edge = boundaryEdge(surface.head(edge))) {
                    traced[edge] = true;
                    loop.add(edge);
                }
                loops.add(loop.build().toArray());
            }
        }
    }
}

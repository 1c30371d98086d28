package org.mateq.internal.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mateq.linalg.kernel.Compressed;

/** Kosaraju's search for the groups of vertices that all reach each other. */
final class StrongComponents {
    private final int[] next;
    private final boolean[] visited;
    private final int[] path;
    private final int[] finished;
    private final Compressed edges;
    private int count;

    private StrongComponents(Compressed edges) {
        this.edges = edges;
        next = edges.starts().clone();
        visited = new boolean[edges.columns()];
        path = new int[edges.columns()];
        finished = new int[edges.columns()];
    }

    /** The groups, in an order in which edges lead only to later ones. Column j lists the neighbours of vertex j. */
    static List<int[]> of(Compressed outgoing, Compressed incoming) {
        StrongComponents forward = new StrongComponents(outgoing);
        for (int vertex = 0; vertex < outgoing.columns(); vertex++) {
            forward.explore(vertex);
        }
        StrongComponents backward = new StrongComponents(incoming);
        List<int[]> groups = new ArrayList<>();
        for (int k = outgoing.columns() - 1; k >= 0; k--) {
            int first = backward.count;
            backward.explore(forward.finished[k]);
            if (backward.count > first) {
                groups.add(Arrays.copyOfRange(backward.finished, first, backward.count));
            }
        }
        return groups;
    }

    /** Depth first, with a stack of its own since a path may be as long as the graph. */
    private void explore(int start) {
        int depth = visited[start] ? -1 : 0;
        visited[start] = true;
        path[0] = start;
        while (depth >= 0) {
            int vertex = path[depth];
            if (next[vertex] == edges.starts()[vertex + 1]) {
                finished[count++] = vertex;
                depth--;
                continue;
            }
            int neighbour = edges.indices()[next[vertex]++];
            if (!visited[neighbour]) {
                visited[neighbour] = true;
                path[++depth] = neighbour;
            }
        }
    }
}

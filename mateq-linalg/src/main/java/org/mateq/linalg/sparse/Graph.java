package org.mateq.linalg.sparse;

import java.util.Arrays;
import org.mateq.linalg.kernel.Compressed;

/** An undirected graph without loops. The neighbours of v lie from {@code starts[v]} to {@code starts[v + 1]}. */
@SuppressWarnings("ArrayRecordComponent")
record Graph(int[] starts, int[] neighbours) {

    /** The pattern of {@code A + A'}. */
    static Graph of(Compressed a) {
        Compressed transposed = a.transposed();
        int[] starts = new int[a.columns() + 1];
        int[] neighbours = new int[2 * a.size()];
        for (int v = 0; v < a.columns(); v++) {
            starts[v + 1] = mergeColumns(a, transposed, v, neighbours, starts[v]);
        }
        return new Graph(starts, Arrays.copyOf(neighbours, starts[a.columns()]));
    }

    private static int mergeColumns(Compressed a, Compressed b, int v, int[] merged, int from) {
        int size = from;
        int p = a.starts()[v];
        int q = b.starts()[v];
        while (p < a.starts()[v + 1] || q < b.starts()[v + 1]) {
            int first = p < a.starts()[v + 1] ? a.indices()[p] : Integer.MAX_VALUE;
            int second = q < b.starts()[v + 1] ? b.indices()[q] : Integer.MAX_VALUE;
            int least = Math.min(first, second);
            p += first == least ? 1 : 0;
            q += second == least ? 1 : 0;
            if (least != v) {
                merged[size++] = least;
            }
        }
        return size;
    }

    int size() {
        return starts.length - 1;
    }

    int degree(int v) {
        return starts[v + 1] - starts[v];
    }

    /** The graph on some of the vertices, numbered as they are listed. */
    Graph induced(int[] vertices) {
        int[] renamed = new int[size()];
        int edges = 0;
        for (int i = 0; i < vertices.length; i++) {
            renamed[vertices[i]] = i + 1;
            edges += degree(vertices[i]);
        }
        int[] newStarts = new int[vertices.length + 1];
        int[] newNeighbours = new int[edges];
        int count = 0;
        for (int i = 0; i < vertices.length; i++) {
            for (int k = starts[vertices[i]]; k < starts[vertices[i] + 1]; k++) {
                if (renamed[neighbours[k]] > 0) {
                    newNeighbours[count++] = renamed[neighbours[k]] - 1;
                }
            }
            newStarts[i + 1] = count;
        }
        return new Graph(newStarts, newNeighbours);
    }
}

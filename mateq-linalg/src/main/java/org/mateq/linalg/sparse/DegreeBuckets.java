package org.mateq.linalg.sparse;

import java.util.Arrays;

/** Vertices in doubly linked lists by degree, so that one of least degree is found at once. */
final class DegreeBuckets {
    private static final int NONE = -1;

    private final int[] first;
    private final int[] next;
    private final int[] previous;
    private int least;

    DegreeBuckets(int size) {
        first = new int[size + 1];
        next = new int[size];
        previous = new int[size];
        Arrays.fill(first, NONE);
    }

    void add(int v, int degree) {
        next[v] = first[degree];
        previous[v] = NONE;
        if (next[v] != NONE) {
            previous[next[v]] = v;
        }
        first[degree] = v;
        least = Math.min(least, degree);
    }

    void remove(int v, int degree) {
        if (next[v] != NONE) {
            previous[next[v]] = previous[v];
        }
        if (previous[v] == NONE) {
            first[degree] = next[v];
        } else {
            next[previous[v]] = next[v];
        }
    }

    int takeLeast() {
        while (first[least] == NONE) {
            least++;
        }
        int v = first[least];
        remove(v, least);
        return v;
    }
}

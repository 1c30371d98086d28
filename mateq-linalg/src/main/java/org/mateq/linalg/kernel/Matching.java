package org.mateq.linalg.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Matches each column of a square matrix with a row so that the product of the matched entries is largest, by the
 * Hungarian method on their exponents. No change of units alters that choice. The dual variables are a scaling that
 * brings the matched entries near 1 and leaves none larger.
 */
public final class Matching {
    private static final int FREE = -1;
    private static final int FAR = Integer.MAX_VALUE;

    private final Compressed a;
    private final int[] rowScale;
    private final int[] columnScale;
    private final int[] rowOf;
    private final int[] columnOf;

    /** For each row, the length of the shortest path to it in the current search, and the column before it. */
    private final int[] distance;

    private final int[] via;

    private record Visit(int row, int distance, boolean taken) implements Comparable<Visit> {
        @Override
        public int compareTo(Visit other) {
            return distance == other.distance
                    ? Boolean.compare(taken, other.taken)
                    : Integer.compare(distance, other.distance);
        }
    }

    private Matching(Compressed a) {
        this.a = a;
        rowScale = filled(-Scaling.NONE);
        columnScale = filled(-Scaling.NONE);
        rowOf = filled(FREE);
        columnOf = filled(FREE);
        distance = filled(FAR);
        via = filled(FREE);
    }

    /**
     * The scaling of the best matching.
     *
     * @throws Breakdown if the zeros alone make the matrix singular
     */
    public static Scaling scalingOf(Compressed a) {
        Matching matching = new Matching(a);
        for (int j = 0; j < a.columns(); j++) {
            matching.normalize(j);
        }
        for (int j = 0; j < a.columns(); j++) {
            matching.matchGreedily(j);
        }
        for (int j = 0; j < a.columns(); j++) {
            if (matching.rowOf[j] == FREE) {
                matching.augment(j);
            }
        }
        return new Scaling(matching.rowScale, matching.columnScale);
    }

    private void normalize(int j) {
        for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
            columnScale[j] = Math.min(columnScale[j], -exponent(k));
        }
        for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
            int i = a.indices()[k];
            if (exponent(k) != Scaling.NONE) {
                rowScale[i] = Math.min(rowScale[i], -exponent(k) - columnScale[j]);
            }
        }
    }

    /** Takes a free row without slack, and the diagonal by preference, which leaves the other columns theirs. */
    private void matchGreedily(int j) {
        for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
            int i = a.indices()[k];
            if (columnOf[i] == FREE && (rowOf[j] == FREE || i == j) && slack(k, j) == 0) {
                rowOf[j] = i;
            }
        }
        if (rowOf[j] != FREE) {
            columnOf[rowOf[j]] = j;
        }
    }

    /** Finds the path of least slack to a free row, rescales so that it has none, and swaps the matches along it. */
    private void augment(int start) {
        Parallel.stopIfInterrupted();
        List<Integer> seen = new ArrayList<>();
        int end = nearestFreeRow(start, seen);
        int length = distance[end];
        columnScale[start] += length;
        for (int i : seen) {
            if (distance[i] < length) {
                rowScale[i] -= length - distance[i];
                columnScale[columnOf[i]] += length - distance[i];
            }
            distance[i] = FAR;
        }
        for (int i = end; i != FREE; ) {
            int displaced = rowOf[via[i]];
            rowOf[via[i]] = i;
            columnOf[i] = via[i];
            i = displaced;
        }
    }

    /** Dijkstra's search. */
    private int nearestFreeRow(int start, List<Integer> seen) {
        Queue<Visit> queue = new PriorityQueue<>();
        scan(start, 0, queue, seen);
        while (!queue.isEmpty()) {
            Visit visit = queue.remove();
            if (!visit.taken) {
                return visit.row;
            }
            if (visit.distance == distance[visit.row]) {
                scan(columnOf[visit.row], visit.distance, queue, seen);
            }
        }
        throw new Breakdown("the matrix is singular");
    }

    private void scan(int j, int reached, Queue<Visit> queue, List<Integer> seen) {
        for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
            int i = a.indices()[k];
            int slack = slack(k, j);
            if (slack < distance[i] - reached && slack != FAR) {
                distance[i] = reached + slack;
                via[i] = j;
                seen.add(i);
                queue.add(new Visit(i, distance[i], columnOf[i] != FREE));
            }
        }
    }

    /** By how many binary places a scaled entry falls short of 1. */
    private int slack(int entry, int j) {
        int exponent = exponent(entry);
        return exponent == Scaling.NONE ? FAR : -exponent - rowScale[a.indices()[entry]] - columnScale[j];
    }

    private int exponent(int entry) {
        return Scaling.exponent(a.real(entry), a.imaginary(entry));
    }

    private int[] filled(int value) {
        int[] array = new int[a.columns()];
        Arrays.fill(array, value);
        return array;
    }
}

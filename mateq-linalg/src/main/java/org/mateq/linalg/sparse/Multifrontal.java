package org.mateq.linalg.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Parallel;

/** The numeric factorization: subtrees side by side, and then the top of the tree with parallel products. */
final class Multifrontal {
    private final Analysis analysis;
    private final AssemblyTree tree;
    private final Compressed matrix;
    private final Kind kind;
    private final double smallestPivot;
    private final double[] diagonal;
    private final @Nullable Front[] waiting;
    private final Workshop[] workshops;
    private volatile boolean indefinite;

    enum Kind {
        CHOLESKY,
        SYMMETRIC_INDEFINITE,
        LU
    }

    /** Factors a matrix with the analysed pattern. Unless it is for Cholesky, its entries must be of size about 1. */
    Multifrontal(Analysis analysis, Compressed matrix, Kind kind, double smallestPivot) {
        this.analysis = analysis;
        this.tree = analysis.tree;
        this.matrix = matrix;
        this.kind = kind;
        this.smallestPivot = smallestPivot;
        diagonal = new double[matrix.columns()];
        waiting = new Front[tree.size()];
        workshops = new Workshop[tree.subtrees() + 1];
        Parallel.forEach(tree.subtrees(), t -> workshops[t] = factor(tree.subtreeStarts[t], tree.subtreeStarts[t + 1]));
        workshops[tree.subtrees()] = factor(tree.firstTopNode(), tree.size());
    }

    /** Whether Cholesky met a pivot that was not positive. */
    boolean isIndefinite() {
        return indefinite;
    }

    /** The original indices for which no pivot was found, even at a root. Each depends on the others. */
    int[] unpivoted() {
        List<Integer> indices = new ArrayList<>();
        for (Front root : waiting) {
            for (int i = 0; root != null && i < root.delayed(); i++) {
                indices.add(tree.original[root.variables[root.eliminated + i]]);
            }
        }
        return indices.stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    TreeSolver solver() {
        PivotBlock[][] blocks = new PivotBlock[workshops.length][];
        long bytes = 0;
        for (int t = 0; t < blocks.length; t++) {
            blocks[t] = workshops[t].blocks().toArray(new PivotBlock[0]);
            bytes += workshops[t].bytes();
        }
        return new TreeSolver(tree, blocks, matrix.complex(), bytes);
    }

    private Workshop factor(int firstNode, int endNode) {
        boolean twoFactors = kind == Kind.LU || (kind == Kind.SYMMETRIC_INDEFINITE && matrix.complex());
        Workshop workshop = new Workshop(analysis.entries(firstNode, endNode) * (twoFactors ? 2 : 1), matrix.complex());
        for (int k = firstNode; k < endNode && !indefinite; k++) {
            factor(k, workshop);
        }
        return workshop;
    }

    private void factor(int k, Workshop workshop) {
        Front front = assemble(k, workshop);
        if (kind != Kind.CHOLESKY) {
            PivotingStep.eliminate(front, smallestPivot, workshop);
        } else if (!CholeskyStep.eliminate(front, diagonal, smallestPivot, workshop)) {
            indefinite = true;
        }
        if (front.eliminated < front.size()) {
            waiting[k] = front;
        } else {
            workshop.giveBack(front.matrix.data());
        }
    }

    /** The front begins with the pivots that its children delayed. */
    private Front assemble(int k, Workshop workshop) {
        int delayed = 0;
        for (int child : tree.children[k]) {
            delayed += frontOf(child).delayed();
        }
        int[] variables = tree.variables[k];
        if (delayed > 0) {
            variables = new int[delayed + variables.length];
            System.arraycopy(tree.variables[k], 0, variables, delayed, variables.length - delayed);
        }
        Front front = new Front(workshop.borrow(variables.length), variables, delayed + tree.pivots[k], matrix.complex(), kind != Kind.LU);
        front.clear();
        addEntries(k, front, delayed);
        int slot = 0;
        for (int child : tree.children[k]) {
            Front rest = frontOf(child);
            int[] places = analysis.placeInParent[child];
            if (delayed > 0) {
                System.arraycopy(rest.variables, rest.eliminated, variables, slot, rest.delayed());
                places = withDelayed(places, slot, rest.delayed(), delayed);
                slot += rest.delayed();
            }
            front.add(rest, places);
            workshop.giveBack(rest.matrix.data());
            waiting[child] = null;
        }
        return front;
    }

    private static int[] withDelayed(int[] places, int slot, int count, int shift) {
        int[] all = new int[count + places.length];
        Arrays.setAll(all, i -> i < count ? slot + i : places[i - count] + shift);
        return all;
    }

    private Front frontOf(int child) {
        return Objects.requireNonNull(waiting[child]);
    }

    private void addEntries(int k, Front front, int shift) {
        double[] target = front.matrix.data();
        double[] values = matrix.values();
        int width = matrix.width();
        int size = front.size();
        for (int e = analysis.entryStarts[k]; e < analysis.entryStarts[k + 1]; e++) {
            int at = (analysis.entryRow[e] + shift + (analysis.entryColumn[e] + shift) * size) * width;
            target[at] = values[analysis.entry[e] * width];
            target[at + width - 1] = values[analysis.entry[e] * width + width - 1];
        }
        for (int i = shift; i < front.fullySummed; i++) {
            diagonal[front.variables[i]] = front.matrix.real(i, i);
        }
    }
}

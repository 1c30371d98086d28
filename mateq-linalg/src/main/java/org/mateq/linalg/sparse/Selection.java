package org.mateq.linalg.sparse;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Reordering;

/** Some of the indices below a bound, each once and in a given order. */
public final class Selection {
    private final int[] chosen;

    /** The place of each index among the chosen ones, or -1. */
    private final int[] places;

    public Selection(int bound, int[] chosen) {
        this.chosen = chosen.clone();
        places = new int[bound];
        Arrays.fill(places, -1);
        for (int k = 0; k < chosen.length; k++) {
            places[chosen[k]] = k;
        }
    }

    public static Selection where(int bound, IntPredicate wanted) {
        return new Selection(bound, IntStream.range(0, bound).filter(wanted).toArray());
    }

    public static Selection all(int bound) {
        return where(bound, _ -> true);
    }

    public int size() {
        return chosen.length;
    }

    public int[] indices() {
        return chosen.clone();
    }

    public boolean contains(int index) {
        return places[index] >= 0;
    }

    public Selection complement() {
        return where(places.length, index -> !contains(index));
    }

    /** The chosen columns of the identity. */
    public SparseMatrix embedding() {
        return columnsOf(SparseMatrix.identity(places.length));
    }

    public Matrix rowsOf(Matrix a) {
        return Reordering.rows(a, chosen);
    }

    public SparseMatrix rowsOf(SparseMatrix a) {
        return block(a, this, all(a.columns()));
    }

    public SparseMatrix columnsOf(SparseMatrix a) {
        return block(a, all(a.rows()), this);
    }

    /** The chosen rows and columns of a square matrix. */
    public SparseMatrix blockOf(SparseMatrix a) {
        return block(a, this, this);
    }

    public static SparseMatrix block(SparseMatrix a, Selection rows, Selection columns) {
        SparseMatrix.Builder part = SparseMatrix.builder(rows.size(), columns.size());
        a.forEach((i, j, real, imaginary) -> {
            if (rows.contains(i) && columns.contains(j)) {
                part.add(rows.places[i], columns.places[j], real, imaginary);
            }
        });
        return part.build();
    }
}

package org.mateq.linalg.sparse;

import org.mateq.linalg.Complex;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Entrywise;
import org.mateq.linalg.kernel.SparseProducts;
import org.mateq.linalg.kernel.Vectors;

/** What a square matrix equals, up to the rounding errors of its assembly. A real symmetric one is both. */
public record Symmetry(boolean symmetric, boolean hermitian) {
    private static final double ROUNDING = 0x1p-49;

    public static Symmetry of(Compressed a) {
        Compressed transposed = a.transposed();
        boolean symmetric = agree(a, transposed);
        if (!a.complex()) {
            return new Symmetry(symmetric, symmetric);
        }
        return new Symmetry(symmetric, agree(a, transposed.withValues(Entrywise.conjugate(transposed.valueColumn()).data(), true)));
    }

    /** That of {@code alpha A + beta B}, where this is A's. */
    public Symmetry combined(Complex alpha, Complex beta, Symmetry other) {
        boolean first = alpha.abs() > 0;
        boolean second = beta.abs() > 0;
        boolean real = alpha.imaginary() == 0 && beta.imaginary() == 0;
        return new Symmetry((symmetric || !first) && (other.symmetric || !second), real && (hermitian || !first) && (other.hermitian || !second));
    }

    private static boolean agree(Compressed a, Compressed b) {
        Compressed difference = SparseProducts.add(a, -1, b);
        if (Vectors.norm(difference.values()) == 0) {
            return true;
        }
        for (int j = 0; j < a.columns(); j++) {
            if (!(largestInColumn(difference, j) <= ROUNDING * largestInColumn(a, j))) {
                return false;
            }
        }
        return true;
    }

    private static double largestInColumn(Compressed a, int j) {
        double largest = 0;
        for (int k = a.starts()[j] * a.width(); k < a.starts()[j + 1] * a.width(); k++) {
            largest = Math.max(largest, Math.abs(a.values()[k]));
        }
        return largest;
    }
}

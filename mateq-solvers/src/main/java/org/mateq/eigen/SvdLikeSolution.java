package org.mateq.eigen;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** A checked {@link SvdLike} decomposition {@code Q'B S = D}. */
public final class SvdLikeSolution implements Solution {
    private final double[] delta;
    private final double[] errorBounds;
    private final int jordanBlocks;
    private final Matrix q;
    private final Matrix d;
    private final Matrix s;
    private final double symplecticDefect;
    private final Report report;

    SvdLikeSolution(
            double[] delta,
            double[] errorBounds,
            int jordanBlocks,
            Matrix q,
            Matrix d,
            Matrix s,
            double symplecticDefect,
            Report report) {
        this.delta = delta;
        this.errorBounds = errorBounds;
        this.jordanBlocks = jordanBlocks;
        this.q = q;
        this.d = d;
        this.s = s;
        this.symplecticDefect = symplecticDefect;
        this.report = report;
    }

    /** The p positive delta, ascending: symplectic eigenvalues, or the frequencies of a gyroscopic system. */
    public double[] delta() {
        return delta.clone();
    }

    /** For each delta, a first-order bound on its relative error if B changes by a rounding of its norm. */
    public double[] errorBounds() {
        return errorBounds.clone();
    }

    /** The number q of Jordan blocks of size 2 that {@code J B'B} has at zero. The rank of B is {@code 2p + q}. */
    public int jordanBlocks() {
        return jordanBlocks;
    }

    /** The orthogonal factor. */
    public Matrix q() {
        return q;
    }

    /** The canonical form. */
    public Matrix d() {
        return d;
    }

    /** The symplectic factor. */
    public Matrix s() {
        return s;
    }

    /** The inverse of S as {@code J'S'J}, which is more accurate than elimination. */
    public Matrix inverseOfS() {
        return Symplectic.inverse(s);
    }

    /** The larger Frobenius norm of {@code S J S' - J} and {@code S'J S - J}. */
    public double symplecticDefect() {
        return symplecticDefect;
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("delta", delta()).toString();
    }
}

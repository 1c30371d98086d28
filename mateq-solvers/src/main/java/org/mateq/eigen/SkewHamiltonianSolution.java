package org.mateq.eigen;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked largest eigenvalues of a symmetric {@link SkewHamiltonian} operator. */
public final class SkewHamiltonianSolution implements Solution {
    private final double[] eigenvalues;
    private final Matrix vectors;
    private final Report report;

    SkewHamiltonianSolution(double[] eigenvalues, Matrix vectors, Report report) {
        this.eigenvalues = eigenvalues;
        this.vectors = vectors;
        this.report = report;
    }

    /** The eigenvalues, descending, each double one once. */
    public double[] eigenvalues() {
        return eigenvalues.clone();
    }

    /** A column for each eigenvalue, such that {@code [X, J X]} is orthonormal. */
    public Matrix vectors() {
        return vectors;
    }

    /** How they were found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("lambda", eigenvalues()).toString();
    }
}

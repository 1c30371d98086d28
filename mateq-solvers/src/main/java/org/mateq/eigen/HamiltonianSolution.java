package org.mateq.eigen;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** The checked eigenvalues of a {@link Hamiltonian} problem. */
public final class HamiltonianSolution implements Solution {
    private final List<Complex> eigenvalues;
    private final @Nullable Matrix vectors;
    private final Report report;

    HamiltonianSolution(List<Complex> eigenvalues, @Nullable Matrix vectors, Report report) {
        this.eigenvalues = eigenvalues;
        this.vectors = vectors;
        this.report = report;
    }

    /** All 2n eigenvalues: the {@link #representatives}, and then their exact negatives in the same order. */
    public List<Complex> eigenvalues() {
        return eigenvalues;
    }

    /** Of each pair, the one in the right half-plane or on the upper imaginary axis, by ascending modulus. */
    public List<Complex> representatives() {
        return eigenvalues.subList(0, eigenvalues.size() / 2);
    }

    /**
     * A unit column for each eigenvalue.
     *
     * @throws IllegalStateException unless they were {@linkplain Hamiltonian#withVectors asked for}
     */
    public Matrix vectors() {
        if (vectors == null) {
            throw new IllegalStateException("the eigenvectors were not asked for: use withVectors()");
        }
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

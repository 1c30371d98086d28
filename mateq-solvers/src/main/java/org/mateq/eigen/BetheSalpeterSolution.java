package org.mateq.eigen;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Require;
import org.mateq.internal.Summary;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The checked solution of a {@link BetheSalpeter} problem: one eigenvalue of each pair, and its vector. */
public final class BetheSalpeterSolution implements Solution {
    private final Excitations found;
    private final boolean normalized;
    private final boolean crystalline;
    private final double biorthogonality;
    private final Report report;

    BetheSalpeterSolution(
            Excitations found, boolean normalized, boolean crystalline, double biorthogonality, Report report) {
        this.found = found;
        this.normalized = normalized;
        this.crystalline = crystalline;
        this.biorthogonality = biorthogonality;
        this.report = report;
    }

    /** Of each pair, the one in the right half-plane or on the upper imaginary axis, by ascending real part. */
    public List<Complex> eigenvalues() {
        return found.values();
    }

    /**
     * The {@link #eigenvalues} as real numbers.
     *
     * @throws NoSolutionException if one is complex, as may happen if the problem is not definite
     */
    public double[] energies() {
        for (Complex value : found.values()) {
            if (value.imaginary() != 0) {
                throw new NoSolutionException("the eigenvalue " + value + " is not real, so there is no spectrum");
            }
        }
        return found.values().stream().mapToDouble(Complex::real).toArray();
    }

    /**
     * The upper halves of the eigenvectors. They have {@code X1'X1 - X2'X2 = I}, except that the Hamiltonian method gives
     * columns {@code [X1; X2]} of unit length.
     *
     * @throws IllegalStateException if the problem was solved without vectors
     */
    public Matrix x1() {
        return withVectors().x1();
    }

    /** The lower halves of the eigenvectors; see {@link #x1}. */
    public Matrix x2() {
        return withVectors().x2();
    }

    /** {@code |Y'X - I| / sqrt(2n)} for all left and right eigenvectors, if they were found with that scaling. */
    public OptionalDouble biorthogonality() {
        return Double.isNaN(biorthogonality) ? OptionalDouble.empty() : OptionalDouble.of(biorthogonality);
    }

    /** A line of weight {@code 1 / 2n} at each of the 2n eigenvalues, which must be real. */
    public LineSpectrum densityOfStates() {
        double[] lines = Arrays.stream(energies())
                .flatMap(energy -> DoubleStream.of(-energy, energy))
                .sorted()
                .toArray();
        double[] weights = new double[lines.length];
        Arrays.fill(weights, 1.0 / lines.length);
        return new LineSpectrum(lines, weights);
    }

    /**
     * A line of weight {@code |d'x1 - d^T x2|^2} at each energy, summed over the columns d of the dipoles. The crystalline
     * form has {@code d'} for {@code d^T}.
     */
    public LineSpectrum absorption(StoredMatrix dipoles) {
        Require.rowsLike("d", dipoles, "A", x1());
        Matrix d = Require.dense("d", dipoles);
        Matrix mirrored = crystalline ? d : d.conjugate();
        return absorption(d.above(mirrored.times(-1)), d.above(mirrored));
    }

    /**
     * A line of weight {@code Re (dr'x)(y'dl)} at each energy, for right and left eigenvectors x and y and dipole vectors
     * of length 2n in any convention, summed over their columns.
     */
    public LineSpectrum absorption(StoredMatrix right, StoredMatrix left) {
        if (!normalized) {
            throw new NoSolutionException("an absorption spectrum needs a definite problem, and a method for one");
        }
        Matrix x = x1().above(x2());
        if (right.rows() != x.rows()) {
            throw new BadInputException("dr has " + right.rows() + " rows, but H has " + x.rows());
        }
        Require.shapeLike("dl", left, "dr", right);
        Matrix emitted = x.adjoint().times(Require.dense("dr", right)).conjugate();
        Matrix absorbed = x1().above(x2().times(-1)).adjoint().times(Require.dense("dl", left));
        Matrix ones = Matrix.generate(right.columns(), 1, (_, _) -> 1);
        return new LineSpectrum(
                energies(), emitted.timesEntrywise(absorbed).real().times(ones).toColumnMajor());
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("lambda", eigenvalues()).toString();
    }

    private Excitations withVectors() {
        if (!found.hasVectors()) {
            throw new IllegalStateException("the problem was solved without vectors");
        }
        return found;
    }
}

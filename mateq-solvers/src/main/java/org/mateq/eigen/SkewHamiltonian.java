package org.mateq.eigen;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Entries;
import org.mateq.internal.IsotropicLanczos;
import org.mateq.internal.Monitor;
import org.mateq.internal.RequireReal;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;

/**
 * {@code M x = theta x} for a real operator {@code M = [K S; -S K]}, with K symmetric and S skew-symmetric.
 *
 * <p>Each eigenvalue is double, with the vectors x and {@code J x}, and the answer holds it once. A higher multiplicity
 * may go unnoticed, as with any iteration on one vector. The residual is {@code |M X - X Theta|} over the largest Ritz
 * value in modulus and the root of the number of columns.
 */
public final class SkewHamiltonian {
    /** An operator that solves a system inside may have only half the digits. */
    private static final double FORGIVEN_ASYMMETRY = 1e-8;

    private final Operator operator;
    private final int count;

    private SkewHamiltonian(Operator operator, int count) {
        this.operator = operator;
        this.count = count;
    }

    /** The problem of the largest eigenvalue. The structure is tested on a few random vectors. */
    public static SkewHamiltonian of(Operator m) {
        if (m.rows() != m.columns() || m.rows() == 0 || m.rows() % 2 != 0) {
            throw new BadInputException(
                    "M must be square with an even order, but is " + m.rows() + " x " + m.columns());
        }
        Matrix probes = Entries.probe(m.rows(), 2);
        Matrix images = RequireReal.dense("the product of M with a vector", m.times(probes));
        Matrix projection = probes.adjoint().times(images);
        double allowed = FORGIVEN_ASYMMETRY * images.norm();
        if (projection.minus(projection.adjoint()).norm() > allowed * probes.norm()) {
            throw new BadInputException("M must be symmetric");
        }
        if (m.times(Symplectic.j(probes)).minus(Symplectic.j(images)).norm() > allowed) {
            throw new BadInputException("M must be skew-Hamiltonian, of the form [K S; -S K]");
        }
        return new SkewHamiltonian(m, 1);
    }

    /** The problem of so many largest eigenvalues. */
    public SkewHamiltonian withCount(int wanted) {
        if (wanted < 1 || wanted > operator.rows() / 2) {
            throw new BadInputException(
                    "the number of eigenvalues must be from 1 to " + operator.rows() / 2 + ", but is " + wanted);
        }
        return new SkewHamiltonian(operator, wanted);
    }

    /** Solves to a relative residual of 1e-12. */
    public SkewHamiltonianSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public SkewHamiltonianSolution solve(Options options) {
        return solve(SkewHamiltonianMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public SkewHamiltonianSolution solve(SkewHamiltonianMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            IsotropicLanczos.Pairs pairs = switch (method) {
                case AUTO, ISOTROPIC_LANCZOS -> IsotropicLanczos.largest(operator, count, monitor);
            };
            Matrix x = pairs.vectors();
            Matrix defects = operator.times(x).minus(x.scaledColumns(pairs.values()));
            double residual = Rounding.ratio(defects.norm(), pairs.norm() * Math.sqrt(count));
            monitor.requireUsable(residual, null);
            double[] errors = Entries.columnNorms(defects);
            Arrays.setAll(errors, k -> errors[k] + Rounding.EPSILON * pairs.norm());
            double error = EigenvalueError.relative(
                    Arrays.stream(pairs.values()).mapToObj(Complex::of).toList(), errors);
            return new SkewHamiltonianSolution(pairs.values(), x, monitor.report(residual, error));
        });
    }
}

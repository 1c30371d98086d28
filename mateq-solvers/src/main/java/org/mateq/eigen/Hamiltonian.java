package org.mateq.eigen;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code H x = lambda x} with {@code J H} symmetric, or {@code B A x = lambda E x} with B skew-symmetric and {@code A^T
 * E} symmetric. The transposes are plain ones for complex data too, so the eigenvalues come in pairs {@code (lambda,
 * -lambda)}, which the answer keeps exactly.
 *
 * <p>The residual is the largest {@code |B A x - lambda E x| / (|B| |A| + |lambda| |E|)} over unit eigenvectors, in
 * Frobenius norms. Above order 200, unless vectors are asked for, it covers the smallest and the largest pair of a pencil; for
 * H it is then the relative defect in {@code sum lambda^k = trace H^k} for k = 2 and 4.
 */
public final class Hamiltonian {
    /** Absent for a Hamiltonian matrix, which then stands in the place of A. */
    private final @Nullable Matrix b;

    private final Matrix a;
    private final Matrix e;
    private final boolean vectors;

    private Hamiltonian(@Nullable Matrix b, Matrix a, Matrix e, boolean vectors) {
        this.b = b;
        this.a = a;
        this.e = e;
        this.vectors = vectors;
    }

    /** The problem {@code H x = lambda x}. */
    public static Hamiltonian of(StoredMatrix h) {
        Symplectic.halfOrder("H", h);
        Require.denseMemory(h, "Hamiltonian eigenproblem");
        Matrix given = Symplectic.narrowed(Require.dense("H", h));
        Matrix symmetric = Symplectic.j(given);
        if (Symmetry.SYMMETRIC.holdsExactly(symmetric)) {
            return new Hamiltonian(null, given, Matrix.identity(h.rows()), false);
        }
        if (Symmetry.SYMMETRIC.defectOf(symmetric) > Symmetry.ROUNDING
                && Symmetry.HERMITIAN.defectOf(symmetric) <= Symmetry.ROUNDING) {
            throw conjugateStructure("J H is Hermitian, not symmetric");
        }
        symmetric = Symmetry.SYMMETRIC.require(
                "H is not Hamiltonian: J H", symmetric, Symmetry.ROUNDING * symmetric.norm());
        return new Hamiltonian(null, Symplectic.j(symmetric).times(-1), Matrix.identity(h.rows()), false);
    }

    /** The problem {@code B A x = lambda x}, where A is symmetric. */
    public static Hamiltonian of(StoredMatrix b, StoredMatrix a) {
        return of(b, a, Matrix.identity(b.rows()));
    }

    /** The problem {@code B A x = lambda E x}, where E is invertible. */
    public static Hamiltonian of(StoredMatrix b, StoredMatrix a, StoredMatrix e) {
        Symplectic.halfOrder("B", b);
        Require.shapeLike("A", a, "B", b);
        Require.shapeLike("E", e, "B", b);
        Require.denseMemory(a, "Hamiltonian eigenproblem");
        Matrix skew = Symplectic.narrowed(Require.dense("B", b));
        if (Symmetry.SKEW.defectOf(skew) > Symmetry.ROUNDING
                && skew.hermitianPart().norm() <= Symmetry.ROUNDING * skew.norm()) {
            throw conjugateStructure("B is skew-Hermitian, not skew-symmetric");
        }
        skew = Symmetry.SKEW.require("B", skew, Symmetry.ROUNDING * skew.norm());
        Matrix energy = Symplectic.narrowed(Require.dense("A", a));
        Matrix mass = Symplectic.narrowed(Require.dense("E", e));
        Symmetry.SYMMETRIC.require(
                mass.isIdentity() ? "A" : "A^T E",
                energy.transposed().times(mass),
                Symmetry.ROUNDING * energy.norm() * mass.norm());
        Require.invertible("E", mass, ", so some eigenvalues are infinite");
        return new Hamiltonian(skew, energy, mass, false);
    }

    private static BadInputException conjugateStructure(String finding) {
        return new BadInputException(finding + "; that pairs lambda with -conj(lambda), which is a different problem");
    }

    /** The problem with its eigenvectors wanted too. */
    public Hamiltonian withVectors() {
        return new Hamiltonian(b, a, e, true);
    }

    /** Solves as accurately as rounding allows. */
    public HamiltonianSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public HamiltonianSolution solve(Options options) {
        return solve(HamiltonianMethod.AUTO, options);
    }

    /**
     * Solves by the given method. The limit on iterations counts the sweeps for one eigenvalue.
     *
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public HamiltonianSolution solve(HamiltonianMethod method, Options options) {
        return Monitor.run(options, monitor -> switch (method) {
            case AUTO, URV -> solve(monitor);
        });
    }

    HamiltonianSolution solve(Monitor monitor) {
        monitor.begin("urv");
        return new HamiltonianSolver(b == null ? BalancedPencil.of(a) : BalancedPencil.of(b, a, e))
                .solve(vectors, monitor);
    }
}

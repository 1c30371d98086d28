package org.mateq.eigen;

import static org.mateq.eigen.Symplectic.quarter;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.ExcitationEngine;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;

/**
 * {@code H [X1; X2] = [X1; X2] Lambda} with {@code H = [A B; -conj(B) -conj(A)]}, A Hermitian and B symmetric.
 *
 * <p>The problem is definite if {@code [A B; conj(B) conj(A)]} is positive definite. Its eigenvalues are then real
 * pairs, and the answer holds the positive ones, with {@code X1'X1 - X2'X2 = I}.
 *
 * <p>The residual is {@code |H X - X Lambda| / (|H| |X| / sqrt n)} in Frobenius norms; above order 256 it is estimated
 * from 16 random combinations of all columns. Without vectors it is the relative defect in {@code sum lambda^2 = |A|^2
 * - |B|^2}.
 */
public final class BetheSalpeter {
    /** Files often hold five or six digits, rounded apart in the two triangles. */
    private static final double FORGIVEN_ASYMMETRY = 1e-4;

    /** So many matrices of the order of A are alive while a problem is read and its answer checked and used. */
    private static final double HELD_MATRICES = 12;

    /** So many are alive while it is solved in this process. */
    private static final double WORKING_MATRICES = 25;

    enum Form {
        GENERAL,
        CRYSTALLINE,
        TAMM_DANCOFF
    }

    private final Form form;
    private final Matrix a;
    private final Matrix b;
    private final List<String> warnings;
    private final boolean vectors;
    private final @Nullable ExcitationEngine cluster;

    private BetheSalpeter(
            Form form, Matrix a, Matrix b, List<String> warnings, boolean vectors, @Nullable ExcitationEngine cluster) {
        this.form = form;
        this.a = a;
        this.b = b;
        this.warnings = warnings;
        this.vectors = vectors;
        this.cluster = cluster;
    }

    /** The problem with these blocks. An asymmetry of up to 1e-4 of their norm is removed, with a warning. */
    public static BetheSalpeter of(StoredMatrix a, StoredMatrix b) {
        return validated(Form.GENERAL, a, b);
    }

    /** The form {@code H = [A B; -B -A]} with B Hermitian, which crystals with time-reversal symmetry give. */
    public static BetheSalpeter crystalline(StoredMatrix a, StoredMatrix b) {
        return validated(Form.CRYSTALLINE, a, b);
    }

    /** The problem whose {@linkplain #toHamiltonian real Hamiltonian form} is this matrix. */
    public static BetheSalpeter fromHamiltonian(StoredMatrix hamiltonian) {
        Symplectic.halfOrder("H", hamiltonian);
        Require.denseMemory(hamiltonian, "Bethe-Salpeter problem");
        Matrix m = Symplectic.j(RequireReal.dense("H", hamiltonian)).times(-0.5);
        Symmetry.SYMMETRIC.require("H is not Hamiltonian: J H", m.times(-2), 2 * FORGIVEN_ASYMMETRY * m.norm());
        return of(
                Matrix.complex(
                        quarter(m, 0, 0).plus(quarter(m, 1, 1)),
                        quarter(m, 0, 1).minus(quarter(m, 1, 0))),
                Matrix.complex(
                        quarter(m, 0, 0).minus(quarter(m, 1, 1)),
                        quarter(m, 0, 1).plus(quarter(m, 1, 0)).times(-1)));
    }

    private static BetheSalpeter validated(Form form, StoredMatrix a, StoredMatrix b) {
        Require.square("A", a);
        Require.shapeLike("B", b, "A", a);
        requireMemory("holding", HELD_MATRICES, a, b);
        Matrix givenA = Require.dense("A", a);
        Matrix givenB = Require.dense("B", b);
        double norm = Math.hypot(givenA.norm(), givenB.norm());
        List<String> warnings = new ArrayList<>();
        Matrix exactA = symmetrized("A", givenA, Symmetry.HERMITIAN, norm, warnings);
        Matrix exactB;
        try {
            exactB = symmetrized(
                    "B", givenB, form == Form.GENERAL ? Symmetry.SYMMETRIC : Symmetry.HERMITIAN, norm, warnings);
        } catch (BadInputException asymmetric) {
            if (form == Form.GENERAL && Symmetry.HERMITIAN.defectOf(givenB) <= FORGIVEN_ASYMMETRY) {
                throw new BadInputException(
                        "B is Hermitian, not symmetric; if H is [A B; -B -A], ask for the crystalline form");
            }
            throw asymmetric;
        }
        return new BetheSalpeter(
                exactB.isComplex() || exactA.isComplex() ? form : Form.GENERAL,
                exactA,
                exactB,
                List.copyOf(warnings),
                true,
                null);
    }

    private static void requireMemory(String job, double matrices, StoredMatrix a, StoredMatrix b) {
        int n = a.rows();
        int width = a.isComplex() || b.isComplex() ? 2 : 1;
        Require.memory(matrices * width * n * n, job + " a Bethe-Salpeter problem of order " + n);
    }

    private static Matrix symmetrized(
            String name, Matrix given, Symmetry symmetry, double norm, List<String> warnings) {
        if (symmetry.holdsExactly(given)) {
            return Symplectic.narrowed(given);
        }
        Matrix exact = symmetry.require(name, given, FORGIVEN_ASYMMETRY * norm);
        double change = Rounding.ratio(given.minus(exact).norm(), norm);
        if (change > Symmetry.ROUNDING) {
            warnings.add(
                    name + " was made symmetric, which changed H by " + Rounding.twoDigits(change) + " of its norm");
        }
        return Symplectic.narrowed(exact);
    }

    /** The Tamm-Dancoff approximation, which drops B. Its energies bound those of a definite problem from above. */
    public BetheSalpeter tammDancoff() {
        return new BetheSalpeter(Form.TAMM_DANCOFF, a, Matrix.zeros(a.rows(), a.rows()), warnings, vectors, cluster);
    }

    /** The problem with only its eigenvalues wanted. */
    public BetheSalpeter withoutVectors() {
        return new BetheSalpeter(form, a, b, warnings, false, cluster);
    }

    /**
     * The problem, to be solved by all ranks of this cluster, from within its {@link MpiJob#run}. A cluster has the
     * methods {@code SVD} and {@code SKEW}, and refuses what needs another. This process checks the answer.
     */
    public BetheSalpeter withMpiJob(MpiJob cluster) {
        if (!(cluster instanceof ExcitationEngine engine)) {
            throw new BadInputException("the cluster must be one that mateq-scalapack provides");
        }
        return new BetheSalpeter(form, a, b, warnings, vectors, engine);
    }

    /** The block A, exactly Hermitian. */
    public Matrix a() {
        return a;
    }

    /** The block B, with its symmetry exact. */
    public Matrix b() {
        return b;
    }

    /**
     * The real Hamiltonian matrix {@code J M = i Q'H Q}, where {@code Q = [I -iI; I iI] / sqrt 2}. M is positive definite
     * if the problem is definite.
     *
     * @throws BadInputException if the problem is crystalline and complex
     */
    public Matrix toHamiltonian() {
        return Symplectic.j(Storage.adopt(realForm()));
    }

    /** The symmetric {@code M = [Re(A + B) Im(A - B); -Im(A + B) Re(A - B)]}, free to be changed. */
    Block realForm() {
        requireRealForm();
        int n = a.rows();
        double[] x = Storage.view(a).complexIf(true).data();
        double[] y = Storage.view(b).complexIf(true).data();
        Block block = Block.zeros(2 * n, 2 * n, false);
        double[] m = block.data();
        Parallel.forEach(n, j -> {
            int left = block.index(0, j);
            int right = block.index(0, n + j);
            for (int i = 0, at = 2 * n * j; i < n; i++, at += 2) {
                m[left + i] = x[at] + y[at];
                m[left + n + i] = -x[at + 1] - y[at + 1];
                m[right + i] = x[at + 1] - y[at + 1];
                m[right + n + i] = x[at] - y[at];
            }
        });
        return block;
    }

    void requireRealForm() {
        if (form == Form.CRYSTALLINE) {
            throw new BadInputException("the crystalline form has no real Hamiltonian form; its method is svd");
        }
    }

    Form form() {
        return form;
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public BetheSalpeterSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public BetheSalpeterSolution solve(Options options) {
        return solve(BetheSalpeterMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if the problem is not definite and the method or its form needs that
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public BetheSalpeterSolution solve(BetheSalpeterMethod method, Options options) {
        if (cluster == null) {
            requireMemory("solving", WORKING_MATRICES, a, b);
        }
        return Monitor.run(options, monitor -> {
            warnings.forEach(monitor::warn);
            return new BetheSalpeterSolver(this, vectors, cluster, monitor).solve(method);
        });
    }
}

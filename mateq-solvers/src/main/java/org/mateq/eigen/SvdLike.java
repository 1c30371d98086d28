package org.mateq.eigen;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;

/**
 * {@code Q'B S = D} for a real B with 2m columns, Q orthogonal and S symplectic.
 *
 * <pre>
 *       [ Sigma 0 0 |   0   0 0 ]  p rows
 *   D = [   0   I 0 |   0   0 0 ]  q rows
 *       [   0   0 0 | Sigma 0 0 ]  p rows, and then zero rows
 * </pre>
 *
 * The nonzero eigenvalues of {@code J B'B} and {@code B J B'} are {@code +-i delta}, where delta is the diagonal of
 * {@code Sigma^2}. The residual is {@code |Q D S^-1 - B| / |B|} in Frobenius norms.
 */
public final class SvdLike {
    private final Matrix b;
    private final double zeroTolerance;

    private SvdLike(Matrix b, double zeroTolerance) {
        this.b = b;
        this.zeroTolerance = zeroTolerance;
    }

    /** The decomposition of B. */
    public static SvdLike of(StoredMatrix b) {
        if (b.rows() == 0 || b.columns() == 0) {
            throw new BadInputException("B is empty");
        }
        if (b.columns() % 2 != 0) {
            throw new BadInputException("B must have an even number of columns, but has " + b.columns());
        }
        int size = Math.max(b.rows(), b.columns());
        Require.memory(25.0 * size * size, "an SVD-like decomposition of size " + size);
        return new SvdLike(RequireReal.dense("B", b), size * Rounding.EPSILON);
    }

    /**
     * Williamson's normal form {@code S'A S = diag(delta, delta)} of a positive definite A, whose symplectic eigenvalues
     * are delta. B is the Cholesky factor of A; if a factor is known, giving that instead is more accurate.
     */
    public static SvdLike williamson(StoredMatrix a) {
        Symplectic.halfOrder("A", a);
        Require.denseMemory(a, "Williamson form");
        return of(Cholesky.of(Require.hermitian("A", RequireReal.dense("A", a)))
                .orElseThrow(() -> new BadInputException("A must be positive definite"))
                .upper());
    }

    /**
     * The system {@code u'' + C u' + G u = 0} with C skew-symmetric and {@code G = L L'} positive semidefinite, whose
     * frequencies are delta. B is {@code [-C/2 I; L' 0]}.
     */
    public static SvdLike gyroscopic(StoredMatrix c, StoredMatrix g) {
        int n = Require.square("C", c);
        Require.shapeLike("G", g, "C", c);
        Require.memory(100.0 * n * n, "a gyroscopic system of order " + n);
        Matrix skew = Symmetry.SKEW.require("C", RequireReal.dense("C", c), Symmetry.ROUNDING * c.norm());
        Matrix root = semidefiniteRoot(Require.hermitian("G", RequireReal.dense("G", g)));
        return of(Matrix.ofBlocks(skew.times(-0.5), Matrix.identity(n), root, Matrix.zeros(n, n)));
    }

    /** An R with {@code R'R = G}. Rounding in a zero pivot would become a false frequency of half its digits. */
    private static Matrix semidefiniteRoot(Matrix g) {
        int n = g.rows();
        double noise = 4 * n * Rounding.EPSILON;
        Matrix diagonal = g.timesEntrywise(Matrix.identity(n));
        if (Cholesky.isPositiveDefinite(g.plus(-noise, diagonal))) {
            return Cholesky.of(g).orElseThrow().upper();
        }
        HermitianEigen eigen = HermitianEigen.of(g);
        double[] values = eigen.values();
        if (values[0] < -Symmetry.ROUNDING * g.norm()) {
            throw new BadInputException(
                    "G must be positive semidefinite, but has the eigenvalue " + Rounding.twoDigits(values[0]));
        }
        double[] roots = Arrays.stream(values)
                .map(value -> value > noise * values[n - 1] ? Math.sqrt(value) : 0)
                .toArray();
        return eigen.vectors().scaledColumns(roots).adjoint();
    }

    /**
     * The decomposition in which a change of B by this share of its norm counts as nothing, when the rank and the zero
     * eigenvalues are decided. The default is the larger dimension of B times the machine precision.
     */
    public SvdLike withZeroTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new BadInputException("the zero tolerance must lie between 0 and 1, but is " + tolerance);
        }
        return new SvdLike(b, tolerance);
    }

    /** The matrix that is decomposed. */
    public Matrix b() {
        return b;
    }

    /** Decomposes as accurately as rounding allows. */
    public SvdLikeSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public SvdLikeSolution solve(Options options) {
        return solve(SvdLikeMethod.AUTO, options);
    }

    /**
     * Decomposes by the given method. The limit on iterations counts the sweeps for one eigenvalue.
     *
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public SvdLikeSolution solve(SvdLikeMethod method, Options options) {
        return Monitor.run(options, monitor -> switch (method) {
            case AUTO, IMPLICIT -> new SvdLikeSolver(b, zeroTolerance, monitor).solve();
        });
    }
}

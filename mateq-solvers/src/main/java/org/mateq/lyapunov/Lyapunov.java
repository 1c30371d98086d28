package org.mateq.lyapunov;

import org.jspecify.annotations.Nullable;
import org.mateq.Accuracy;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Candidate;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.LinearCandidate;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Sensitivity;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code A X E' + E X A' + Q = 0}, or in {@linkplain #discrete discrete} time {@code A X A' - E X E' + Q = 0}.
 *
 * <p>A need not be stable. The residual is the Frobenius norm of the left side over the sum of the norms of its three
 * terms.
 */
public final class Lyapunov {
    private final TimeDomain time;
    private final Pencil pencil;
    private final boolean transposed;
    private final Matrix q;
    private final @Nullable Matrix factorOfQ;

    private Lyapunov(TimeDomain time, Pencil pencil, boolean transposed, Matrix q, @Nullable Matrix factorOfQ) {
        this.time = time;
        this.pencil = pencil;
        this.transposed = transposed;
        this.q = q;
        this.factorOfQ = factorOfQ;
    }

    /** The equation with {@code E = I} and a Hermitian Q. */
    public static Lyapunov of(StoredMatrix a, StoredMatrix q) {
        Pencil pencil = pencilOf(a);
        Require.shapeLike("Q", q, "A", a);
        return new Lyapunov(TimeDomain.CONTINUOUS, pencil, false, Require.hermitian("Q", q), null);
    }

    /** The equation of the controllability Gramian, with {@code Q = B B'}. */
    public static Lyapunov ofInput(StoredMatrix a, StoredMatrix b) {
        Pencil pencil = pencilOf(a);
        Require.rowsLike("B", b, "A", a);
        return ofFactor(pencil, Require.dense("B", b));
    }

    /** The equation of the observability Gramian: the {@linkplain #transposed transposed} one with {@code Q = C'C}. */
    public static Lyapunov ofOutput(StoredMatrix a, StoredMatrix c) {
        Pencil pencil = pencilOf(a);
        Require.columnsLike("C", c, "A", a);
        return ofFactor(pencil, Require.dense("C", c).adjoint()).transposed();
    }

    private static Lyapunov ofFactor(Pencil pencil, Matrix factor) {
        Matrix q = Require.finite("Q", factor.timesHermitian(factor.adjoint()));
        return new Lyapunov(TimeDomain.CONTINUOUS, pencil, false, q, factor);
    }

    private static Pencil pencilOf(StoredMatrix a) {
        Require.square("A", a);
        Require.denseMemory(a, "Lyapunov equation");
        return Pencil.of(Require.dense("A", a));
    }

    /** The equation with this mass matrix E. */
    public Lyapunov withMass(StoredMatrix e) {
        Require.shapeLike("E", e, "A", pencil.a());
        return new Lyapunov(time, new Pencil(pencil.a(), Require.dense("E", e)), transposed, q, factorOfQ);
    }

    /** The equation in discrete time, also called Stein's. */
    public Lyapunov discrete() {
        return new Lyapunov(TimeDomain.DISCRETE, pencil, transposed, q, factorOfQ);
    }

    /** The equation with A' and E' in place of A and E, whether E is given before or after. */
    public Lyapunov transposed() {
        return new Lyapunov(time, pencil, !transposed, q, factorOfQ);
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public LyapunovSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public LyapunovSolution solve(Options options) {
        return solve(LinearMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if two eigenvalues make the equation singular
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public LyapunovSolution solve(LinearMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            Candidate answer = new LinearSolver(operator(), q, monitor).solve(method);
            return new LyapunovSolution(this, answer.x(), monitor.conclude(answer));
        });
    }

    /** Finds the Cholesky factor of X. */
    public LyapunovFactor solveFactor() {
        return solveFactor(Options.defaults());
    }

    /**
     * Finds the Cholesky factor of X by Hammarling's method, which never forms X and so keeps the digits of its small
     * eigenvalues.
     *
     * @throws org.mateq.BadInputException if Q is not positive semidefinite
     * @throws org.mateq.NoSolutionException if A is not stable
     */
    public LyapunovFactor solveFactor(Options options) {
        return Monitor.run(options, monitor -> {
            monitor.begin("hammarling");
            Matrix z = CholeskyFactor.of(operator(), factorOfQ == null ? CholeskyFactor.squareRoot(q) : factorOfQ);
            return new LyapunovFactor(
                    z, monitor.conclude(LinearCandidate.of(operator(), q, z.timesHermitian(z.adjoint()))));
        });
    }

    /** The relative residual of the Hermitian part of any candidate. */
    public double residual(StoredMatrix x) {
        return candidate(x).precise().relativeResidual();
    }

    /** Judges any candidate, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges any candidate against the tolerance of the options. */
    public Verdict check(StoredMatrix x, Options options) {
        double residual = residual(x);
        return Judgement.ofHermitian(x.toDense(), residual, options);
    }

    /** Estimates the condition number and the error of any candidate, at the cost of a few solves. */
    public Accuracy accuracy(StoredMatrix x) {
        return Sensitivity.of(candidate(x), operator());
    }

    private SylvesterOperator operator() {
        return SylvesterOperator.lyapunov(time, transposed ? pencil.adjoint() : pencil);
    }

    private Candidate candidate(StoredMatrix x) {
        Require.shapeLike("X", x, "A", pencil.a());
        return LinearCandidate.of(operator(), q, Require.dense("X", x).hermitianPart());
    }
}

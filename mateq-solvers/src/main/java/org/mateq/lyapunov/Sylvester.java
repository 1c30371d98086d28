package org.mateq.lyapunov;

import org.mateq.Accuracy;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.LinearCandidate;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Sensitivity;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code A X F + E X B = C}, or in {@linkplain #discrete discrete} time {@code A X B - E X F + C = 0}.
 *
 * <p>The residual is the Frobenius norm of the difference of the two sides over the sum of the norms of the three
 * terms.
 */
public final class Sylvester {
    private final TimeDomain time;
    private final Pencil left;
    private final Pencil right;
    private final Matrix c;

    private Sylvester(TimeDomain time, Pencil left, Pencil right, Matrix c) {
        this.time = time;
        this.left = left;
        this.right = right;
        this.c = c;
    }

    /** The equation {@code A X + X B = C}. */
    public static Sylvester of(StoredMatrix a, StoredMatrix b, StoredMatrix c) {
        boolean leftIsLarger = Require.square("A", a) >= Require.square("B", b);
        Require.rowsLike("C", c, "A", a);
        Require.columnsLike("C", c, "B", b);
        Require.denseMemory(leftIsLarger ? a : b, "Sylvester equation");
        return new Sylvester(
                TimeDomain.CONTINUOUS,
                Pencil.of(Require.dense("A", a)),
                Pencil.of(Require.dense("B", b)),
                Require.dense("C", c));
    }

    /** The equation with this E, the mass matrix that goes with A. */
    public Sylvester withLeftMass(StoredMatrix e) {
        Require.shapeLike("E", e, "A", left.a());
        return new Sylvester(time, new Pencil(left.a(), Require.dense("E", e)), right, c);
    }

    /** The equation with this F, the mass matrix that goes with B. */
    public Sylvester withRightMass(StoredMatrix f) {
        Require.shapeLike("F", f, "B", right.a());
        return new Sylvester(time, left, new Pencil(right.a(), Require.dense("F", f)), c);
    }

    /** The equation in discrete time. */
    public Sylvester discrete() {
        return new Sylvester(TimeDomain.DISCRETE, left, right, c);
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public SylvesterSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public SylvesterSolution solve(Options options) {
        return solve(LinearMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if an eigenvalue of A and one of B make the equation singular
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public SylvesterSolution solve(LinearMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            Ladder.Checked<Matrix> x = new LinearSolver(operator(), constant(), monitor).solve(method);
            return new SylvesterSolution(this, x.answer(), x.report());
        });
    }

    /** The relative residual of any candidate. */
    public double residual(StoredMatrix x) {
        return candidate(x).precise().relativeResidual();
    }

    /** Judges any candidate, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges any candidate against the tolerance of the options. */
    public Verdict check(StoredMatrix x, Options options) {
        Matrix given = candidate(x).x();
        return Monitor.run(options, monitor -> new LinearSolver(operator(), constant(), monitor).check(given, options));
    }

    /** Estimates the condition number and the error of any candidate, at the cost of a few solves. */
    public Accuracy accuracy(StoredMatrix x) {
        return Sensitivity.of(candidate(x), operator());
    }

    private SylvesterOperator operator() {
        return SylvesterOperator.sylvester(time, left, right.adjoint());
    }

    private Constant constant() {
        return Constant.of(time == TimeDomain.CONTINUOUS ? c.times(-1) : c);
    }

    private LinearCandidate candidate(StoredMatrix x) {
        Require.shapeLike("X", x, "C", c);
        return LinearCandidate.of(operator(), constant(), Require.dense("X", x));
    }
}

package org.mateq.transport;

import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code X C X - X D - A X + B = 0}, where {@code M = [D -C; -B A]} is an M-matrix, singular or not. The answer is the
 * nonnegative X that is smallest in every entry.
 *
 * <p>The residual is the Frobenius norm of the left side over the sum of those of {@code (A - X C) X}, {@code X D} and B.
 */
public final class Nare {
    private static final String SO_NO_M_MATRIX = ", so [D -C; -B A] is no M-matrix";

    private final ScaledNare equation;

    private Nare(ScaledNare equation) {
        this.equation = equation;
    }

    /** The equation for an X of the shape of B. */
    public static Nare of(StoredMatrix a, StoredMatrix b, StoredMatrix c, StoredMatrix d) {
        boolean leftIsLarger = Require.square("A", a) >= Require.square("D", d);
        Require.rowsLike("B", b, "A", a);
        Require.columnsLike("B", b, "D", d);
        Require.rowsLike("C", c, "D", d);
        Require.columnsLike("C", c, "A", a);
        Require.denseMemory(leftIsLarger ? a : d, "Riccati equation");
        NareProblem problem = new NareProblem(
                MMatrix.requireSignPattern("A", a, SO_NO_M_MATRIX),
                MMatrix.requireNonnegative("B", b, SO_NO_M_MATRIX),
                MMatrix.requireNonnegative("C", c, SO_NO_M_MATRIX),
                MMatrix.requireSignPattern("D", d, SO_NO_M_MATRIX));
        String complaint = "[D -C; -B A] is no M-matrix: its signs are right, but it has a negative eigenvalue, "
                + "as the entries off its diagonal outweigh those on it";
        return new Nare(ScaledNare.of(problem, complaint));
    }

    /** The dual equation {@code Y B Y - Y A - D Y + C = 0}. */
    public Nare dual() {
        return new Nare(equation.dual());
    }

    /** Whether the minimal solution has merged with the next, or nearly: M is about singular, with no drift. */
    public boolean isNearCritical() {
        return equation.regime().isNearCritical();
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public NareSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public NareSolution solve(Options options) {
        return solve(NareMethod.AUTO, options);
    }

    /**
     * Solves by the given method, with the shift if M is singular and irreducible.
     *
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public NareSolution solve(NareMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            Ladder.Checked<Matrix> checked = new NareSolver(equation, monitor).solve(method);
            return new NareSolution(checked.answer(), checked.report());
        });
    }

    /** The relative residual of any candidate. */
    public double residual(StoredMatrix x) {
        return equation.users().at(candidate(x)).precise().relativeResidual();
    }

    /** Judges whether any candidate is the minimal solution, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges any candidate against the tolerance of the options. */
    public Verdict check(StoredMatrix x, Options options) {
        return Monitor.run(options, monitor -> new NareSolver(equation, monitor).check(candidate(x), options));
    }

    private Matrix candidate(StoredMatrix x) {
        Require.shapeLike("X", x, "B", equation.users().b());
        return RequireReal.dense("X", x);
    }
}

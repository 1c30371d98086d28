package org.mateq.green;

import java.util.List;
import org.mateq.Options;
import org.mateq.green.GreenSolver.Answer;
import org.mateq.green.GreenSolver.Kind;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code X + B X^-1 A = Q}. The answer is the X for which {@code X^-1 A} has its eigenvalues inside the unit circle.
 * If Q is Hermitian and B = A', some may lie on the circle, and the answer is the limit for {@code Q + i eta I} as eta
 * falls to 0. {@link Lead} builds these equations from a Hamiltonian.
 *
 * <p>The residual is the Frobenius norm of the difference of the two sides over the sum of the norms of the three
 * terms.
 */
public final class GreenEquation {
    private static final double HARMLESS_SPREAD = 256;

    private final Blocks users;
    private final Units units;
    private final Blocks blocks;

    private GreenEquation(Blocks users) {
        this.users = users;
        units = unitsOf(users);
        blocks = users.in(units);
    }

    private static Units unitsOf(Blocks users) {
        Units found = Units.ofSystem(
                users.q().abs().plus(users.a().abs()).plus(users.b().abs()));
        if (found.spread() <= HARMLESS_SPREAD) {
            return Units.none(users.order());
        }
        Units even = found.congruent();
        return users.in(even).isHermitian() ? even : found;
    }

    /** The equation with these coefficients, real or complex. */
    public static GreenEquation of(StoredMatrix a, StoredMatrix b, StoredMatrix q) {
        int n = Require.square("Q", q);
        Require.shapeLike("A", a, "Q", q);
        Require.shapeLike("B", b, "Q", q);
        Require.memory(100.0 * n * n, "a dense equation of order " + n);
        return new GreenEquation(new Blocks(Require.dense("A", a), Require.dense("B", b), Require.dense("Q", q)));
    }

    /** Solves by the best method. */
    public GreenSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public GreenSolution solve(Options options) {
        return solve(GreenMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if X would be singular
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public GreenSolution solve(GreenMethod method, Options options) {
        int n = blocks.order();
        boolean hermitian = blocks.isHermitian();
        Slices slices = method == GreenMethod.DOUBLING
                ? Slices.whole(n)
                : Slices.of(List.of(blocks.q()), List.of(blocks.b(), blocks.a().adjoint()));
        GreenSolver.requireFit(method, hermitian, slices);
        return Monitor.run(options, monitor -> {
            Condensation layer = new Condensation(slices, slices.cut(blocks.q()), slices.cut(SparseMatrix.identity(n)));
            Matrix onward = slices.corner(blocks.b());
            Blocks condensed = layer.blocks(slices.corner(blocks.a().adjoint()).adjoint(), onward, hermitian);
            Kind kind = hermitian ? Kind.HERMITIAN : Kind.GENERAL;
            Ladder.Checked<Answer> checked =
                    new GreenSolver(condensed, layer.slope(onward.times(0)), slices, kind, monitor).solve(method);
            SelfEnergies whole = checked.answer().within(slices, n, units);
            return new GreenSolution(users.q().minus(whole.right()), users.q().minus(whole.left()), checked.report());
        });
    }

    /** The relative residual of any candidate. */
    public double residual(StoredMatrix x) {
        Require.shapeLike("X", x, "Q", blocks.q());
        return users.surface(users.q().minus(Require.dense("X", x))).residual();
    }
}

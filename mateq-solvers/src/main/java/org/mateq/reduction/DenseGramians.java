package org.mateq.reduction;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.dense.Schur;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.lyapunov.LyapunovFactor;
import org.mateq.lyapunov.Sylvester;

/** Splits a system by an ordered Schur form and a Sylvester equation, and finds Cholesky factors for its stable part. */
final class DenseGramians {
    private DenseGramians() {}

    static Gramians of(Transfer transfer) {
        int n = transfer.pencil().order();
        Require.memory(40.0 * n * n, "a dense reduction of order " + n);
        Summand whole = balanced(explicit(transfer));
        Schur schur = Schur.of(whole.a());
        List<Complex> poles = schur.eigenvalues();
        double scale = Pencil.of(whole.a()).scale();
        IntPredicate isStable = i -> Modes.side(poles.get(i), poles, scale) < 0;
        int stable = (int) IntStream.range(0, whole.order()).filter(isStable).count();
        Schur ordered = schur.reordered(isStable);

        int order = whole.order();
        Matrix a = ordered.s().submatrix(0, stable, 0, stable);
        Matrix rest = ordered.s().submatrix(stable, order, stable, order);
        Matrix coupling = ordered.s().submatrix(0, stable, stable, order);
        Matrix y = stable == 0 || stable == order
                ? coupling
                : Sylvester.of(a, rest.times(-1), coupling.times(-1)).solve().x();
        Matrix inputs = ordered.z().adjoint().times(whole.b());
        Matrix outputs = whole.c().times(ordered.z());
        Matrix b = inputs.rowRange(0, stable).minus(y.times(inputs.rowRange(stable, order)));
        Matrix c = outputs.columnRange(0, stable);
        Summand unstable = new Summand(
                rest,
                inputs.rowRange(stable, order),
                outputs.columnRange(stable, order).plus(c.times(y)));
        if (stable == 0) {
            return new Gramians(unstable, a::times, b, c, a, a, a, 0, 0);
        }
        LyapunovFactor reachable = Lyapunov.ofInput(a, b).solveFactor();
        LyapunovFactor observable = Lyapunov.ofOutput(a, c).solveFactor();
        double residual =
                Math.max(reachable.report().residual(), observable.report().residual());
        // The Schur form is that of a matrix within rounding of A, which moves each pole by this share of its damping.
        double damping = IntStream.range(0, order)
                .filter(isStable)
                .mapToDouble(i -> -poles.get(i).real())
                .min()
                .orElseThrow();
        double error = Rounding.EPSILON * Entries.typicalGain(whole.a()) / damping;
        return new Gramians(unstable, a::times, b, c, reachable.z(), reachable.z(), observable.z(), residual, error);
    }

    /** With E and any algebraic equations eliminated. */
    private static Summand explicit(Transfer transfer) {
        ShiftedSystem system = transfer.system();
        Modes all = Modes.all(system);
        return new Summand(
                all.dynamics(),
                all.basis().adjoint().times(system.mass().solve(transfer.b())),
                transfer.c().times(all.basis()));
    }

    private static Summand balanced(Summand part) {
        Balancing d = Balancing.of(part.a(), Matrix.identity(part.order()));
        return new Summand(
                d.similar(part.a()),
                d.solve(part.b()),
                d.times(part.c().adjoint()).adjoint());
    }
}

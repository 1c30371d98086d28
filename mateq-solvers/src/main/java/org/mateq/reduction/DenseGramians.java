package org.mateq.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.dense.Svd;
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
        double noise = 16 * Rounding.EPSILON * Pencil.of(whole.a()).scale();
        IntPredicate isStable = i -> poles.get(i).real() < -1e-8 * poles.get(i).abs() - noise;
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
            return new Gramians(unstable, a::times, b, c, a, a, a, 0);
        }
        LyapunovFactor reachable = Lyapunov.ofInput(a, b).solveFactor();
        LyapunovFactor observable = Lyapunov.ofOutput(a, c).solveFactor();
        double residual =
                Math.max(reachable.report().residual(), observable.report().residual());
        return new Gramians(unstable, a::times, b, c, reachable.z(), reachable.z(), observable.z(), residual);
    }

    /** With E and any algebraic equations eliminated. */
    private static Summand explicit(Transfer transfer) {
        LargePencil pencil = transfer.pencil();
        Matrix identity = Matrix.identity(pencil.order());
        LargePencil.Factors mass = transfer.system().mass();
        Summand part = new Summand(mass.solve(pencil.timesA(identity)), mass.solve(transfer.b()), transfer.c());
        if (!pencil.isConstrained()) {
            return part;
        }
        // The singular values of a projector are 0 or at least 1.
        Svd projector = Svd.of(mass.solve(pencil.timesE(identity)));
        Matrix allowed = projector.u().columnRange(0, (int)
                Arrays.stream(projector.values()).filter(value -> value > 0.5).count());
        return new Summand(
                allowed.adjoint().times(part.a()).times(allowed),
                allowed.adjoint().times(part.b()),
                part.c().times(allowed));
    }

    private static Summand balanced(Summand part) {
        Balancing d = Balancing.of(part.a(), Matrix.identity(part.order()));
        return new Summand(
                d.similar(part.a()),
                d.solve(part.b()),
                d.times(part.c().adjoint()).adjoint());
    }
}

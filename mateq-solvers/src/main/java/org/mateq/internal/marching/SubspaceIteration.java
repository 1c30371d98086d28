package org.mateq.internal.marching;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.Tuning;
import org.mateq.internal.lowrank.Modes;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.Dynamics;

/** The rightmost eigenvalues of F', by marching a block of columns with Euler's explicit or implicit step. */
public final class SubspaceIteration {
    private static final int MOST_STEPS = 20_000;
    private static final int CHECK_EVERY = 5;

    private final Loop loop;
    private final Monitor monitor;
    private final double h;
    private final Dynamics.@Nullable Solver implicitStep;

    public SubspaceIteration(Loop loop, boolean implicit, Tuning tuning, Monitor monitor) {
        this.loop = loop;
        this.monitor = monitor;
        h = tuning.stepOr(implicit ? 1 / loop.middle() : 1 / loop.fastest());
        implicitStep = implicit ? loop.implicitStep(h) : null;
    }

    /** Enlarges the block until it shows a stable eigenvalue too. */
    public Modes rightmost(int firstSize) {
        int size = firstSize;
        while (true) {
            Modes modes = iterate(size);
            if (size == loop.order()
                    || modes.clearlyUnstable().basis().columns() < modes.basis().columns()) {
                return modes;
            }
            size = Math.min(loop.order(), 2 * size);
        }
    }

    /** Only the unstable modes and the first stable one must converge, so a pair that the block splits does no harm. */
    private Modes iterate(int size) {
        Matrix v = Qr.of(Entries.probe(loop.order(), size)).q();
        for (int step = 0; step < monitor.maxIterations(MOST_STEPS); step++) {
            Matrix image = loop.adjointTimesF(v);
            Matrix projected = v.adjoint().times(image);
            Matrix defect = image.minus(v.times(projected));
            if (step % CHECK_EVERY == 0) {
                Matrix leading = leading(Schur.of(projected));
                double residual = defect.times(leading).norm() / loop.fastest();
                monitor.step("subspace iteration", residual);
                if (residual <= monitor.tolerance(1e-12)) {
                    return new Modes(
                            v.times(leading), leading.adjoint().times(projected).times(leading), loop.fastest());
                }
            }
            v = Qr.of(implicitStep == null ? v.plus(h, defect) : implicitStep.solveAdjoint(v))
                    .q();
        }
        throw new Breakdown("the subspace iteration did not converge; try another step or a larger dimension");
    }

    private static Matrix leading(Schur schur) {
        List<Complex> values = schur.eigenvalues();
        double edge = values.stream()
                .mapToDouble(Complex::real)
                .filter(real -> real < 0)
                .max()
                .orElse(0);
        int count = (int) values.stream().filter(value -> value.real() >= edge).count();
        return schur.reordered(i -> values.get(i).real() >= edge).z().columnRange(0, count);
    }
}

package org.mateq.internal.hamiltonian;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.loop.Gain;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.Tuning;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.krylov.KrylovSchur;

/** The gain from the slowest stable modes of the Hamiltonian, which are modes of the optimal closed loop. */
public final class PartialSubspace {
    private static final int DEFAULT_MODES = 30;
    private static final int SPARE_VALUES = 8;
    private static final int MOST_RESTARTS = 300;
    private static final double TIE = 1 + 1e-7;

    private final Loop loop;
    private final boolean symmetric;
    private final Monitor monitor;
    private final HamiltonianInverse hamiltonian;

    public PartialSubspace(Loop loop, boolean symmetric, Monitor monitor) {
        this.loop = loop;
        this.symmetric = symmetric;
        this.monitor = monitor;
        hamiltonian = HamiltonianInverse.of(loop);
    }

    public Gain solve(Tuning tuning) {
        int modes = tuning.dimensionOr(DEFAULT_MODES, loop.order());
        KrylovSchur.Subspace found = nearestZero(Math.min(2 * loop.order(), 2 * modes + SPARE_VALUES));
        Qr mass = Qr.of(hamiltonian.timesMass(found.basis()));
        Schur schur = Schur.of(Lu.of(mass.r()).solve(mass.q().adjoint().times(hamiltonian.times(found.basis()))));
        Gain gain = gain(found, schur, modes);
        if (gain.poles().size() < loop.order()) {
            double change = Gain.change(
                    gain.k(), gain(found, schur, Math.ceilDiv(modes, 2)).k());
            if (change > 1e-2 || modes == 1) {
                monitor.warn("the gain is exact on " + gain.poles().size()
                        + " modes only, and half of them give one that differs by " + Rounding.twoDigits(change)
                        + "; a larger dimension comes nearer the optimum");
            } else {
                // The gain can stand still over the slow modes and yet lack most of its norm.
                monitor.warn("the gain is exact on " + gain.poles().size()
                        + " modes only, those nearest zero; a fast, lightly damped mode would be missed");
            }
        }
        return gain;
    }

    private KrylovSchur.Subspace nearestZero(int count) {
        int size = 2 * loop.order();
        int dimension = Math.min(size, 2 * count + 20);
        Require.memory(4.0 * size * dimension, "a subspace of so many modes");
        KrylovSchur krylov =
                new KrylovSchur(z -> hamiltonian.solve(hamiltonian.timesMass(z)), Entries.probe(size, 1), dimension);
        for (int restart = 0; restart < monitor.maxIterations(MOST_RESTARTS); restart++) {
            KrylovSchur.Subspace found = krylov.dominant(count);
            double residual =
                    found.residual() / krylov.ritzValues().get(count - 1).abs();
            monitor.step("Krylov-Schur", residual);
            if (residual <= monitor.tolerance(1e-10)) {
                return new KrylovSchur.Subspace(found.basis(), residual);
            }
            krylov.restart();
        }
        throw new Breakdown("the slowest modes of the Hamiltonian did not converge");
    }

    /** A pair or a multiple eigenvalue at the cut is kept whole. */
    private Gain gain(KrylovSchur.Subspace found, Schur schur, int modes) {
        List<Complex> values = schur.eigenvalues();
        Predicate<Complex> stable = value -> value.real() < -1e-10 * value.abs();
        double[] moduli = values.stream()
                .filter(stable)
                .mapToDouble(Complex::abs)
                .sorted()
                .toArray();
        if (moduli.length == 0) {
            throw new Breakdown("the slowest modes of the Hamiltonian all lie on the imaginary axis");
        }
        double cut = TIE * moduli[Math.min(modes, moduli.length) - 1];
        Predicate<Complex> wanted = stable.and(value -> value.abs() <= cut);
        List<Complex> poles = values.stream().filter(wanted).toList();
        Matrix z = found.basis()
                .times(schur.reordered(i -> wanted.test(values.get(i))).z().columnRange(0, poles.size()));
        Matrix v = HamiltonianInverse.state(z);
        Matrix y = HamiltonianInverse.costate(z);
        Matrix test =
                loop.dynamics().adjointTimesE(symmetric ? y : Qr.of(v).q()).adjoint();
        Matrix k =
                loop.b().adjoint().times(y).times(pseudoInverse(test.times(v))).times(test);
        return new Gain(k, poles, found.residual(), OptionalDouble.empty());
    }

    /** A mode that costs nothing has no costate, and makes the symmetric formula's matrix singular. */
    private static Matrix pseudoInverse(Matrix matrix) {
        Svd svd = Svd.of(matrix);
        double floor = 1e-14 * svd.values()[0];
        double[] inverses = Arrays.stream(svd.values())
                .map(value -> value > floor ? 1 / value : 0)
                .toArray();
        return svd.v().scaledColumns(inverses).times(svd.u().adjoint());
    }
}

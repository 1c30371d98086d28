package org.mateq.riccati;

import org.jspecify.annotations.Nullable;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;

/** The matrices of a dense Riccati equation in either time domain. */
record RiccatiProblem(
        TimeDomain time,
        Matrix a,
        Matrix e,
        Matrix b,
        Constant stateWeight,
        Matrix r,
        Matrix s,
        @Nullable Matrix initialGain) {

    /** The equation with {@code S = 0}. */
    static RiccatiProblem of(TimeDomain time, Pencil plant, Matrix b, Matrix q, Matrix r) {
        return new RiccatiProblem(
                time, plant.a(), plant.e(), b, Constant.of(q), r, Matrix.zeros(b.rows(), b.columns()), null);
    }

    Matrix q() {
        return stateWeight.value();
    }

    int order() {
        return a.rows();
    }

    boolean isContinuous() {
        return time == TimeDomain.CONTINUOUS;
    }

    Pencil openLoop() {
        return new Pencil(a, e);
    }

    Pencil closedLoop(Matrix gain) {
        return new Pencil(a.plusProduct(b, gain.times(-1)), e);
    }

    /** Whether no state or input has a negative cost, which makes the stabilizing X semidefinite. */
    boolean hasDefiniteWeights() {
        return s.norm() == 0
                && Cholesky.isPositiveDefinite(r)
                && (stateWeight.factor() != null || Grading.isSemidefinite(q(), 1e-12));
    }

    /** What X would roughly be if every matrix were a scalar. */
    double typicalSolution() {
        double mass = Entries.typicalGain(e);
        double dynamics = Entries.typicalGain(a) / mass;
        double weight = Entries.typicalGain(q());
        double effort = Entries.typicalGain(r) / Math.pow(Entries.typicalGain(b) / mass, 2);
        double size = isContinuous()
                ? Math.sqrt(weight * effort) + dynamics * effort
                : weight + Math.max(1, dynamics * dynamics) * effort;
        return (size > 0 && Double.isFinite(size) ? size : 1) / (mass * mass);
    }
}

package org.mateq.feedback;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.krylov.KrylovSchur;

/**
 * The validated weights. At most one of Q and its factor is present.
 *
 * @param outputs C'
 */
record Cost(@Nullable Operator q, @Nullable Matrix outputs, Cholesky r, double horizon) {
    private static final int LARGEST_FACTORED = 2000;

    static Cost ofInputs(int inputs) {
        return new Cost(null, null, Cholesky.of(Matrix.identity(inputs)).orElseThrow(), Double.POSITIVE_INFINITY);
    }

    /** Q may be an operator, so it is judged by what it does to a few columns. */
    Cost withStateWeight(Operator weight, int order) {
        if (weight.rows() != order || weight.columns() != order) {
            throw new BadInputException(
                    "Q is " + weight.rows() + " x " + weight.columns() + ", but there are " + order + " states");
        }
        if (weight instanceof StoredMatrix stored) {
            Require.finite("Q", stored);
        }
        Matrix probe = Entries.probe(order, Math.min(order, 4));
        Matrix image = BareDynamics.checked("Q", weight, probe);
        Matrix seen = probe.adjoint().times(image);
        if (!(seen.minus(seen.adjoint()).norm() <= 1e-10 * probe.norm() * image.norm())) {
            throw new BadInputException("Q must be symmetric");
        }
        List<Complex> values = new KrylovSchur(weight::times, Entries.probe(order, 1), 20).ritzValues();
        if (values.stream()
                .anyMatch(value -> value.real() < -1e-10 * values.getFirst().abs())) {
            throw new BadInputException("Q must be positive semidefinite");
        }
        return new Cost(image.norm() == 0 ? null : weight, null, r, horizon);
    }

    Cost withOutputs(Matrix adjointOfC) {
        return new Cost(null, adjointOfC.norm() == 0 ? null : adjointOfC, r, horizon);
    }

    Cost withInputWeight(StoredMatrix weight, Matrix b) {
        Require.inputWeight("R", weight, b);
        Cholesky factor = Cholesky.of(Require.hermitian("R", weight))
                .orElseThrow(() -> new BadInputException("R must be positive definite"));
        return new Cost(q, outputs, factor, horizon);
    }

    Cost withHorizon(double end) {
        return new Cost(q, outputs, r, end);
    }

    boolean weighsStates() {
        return q != null || outputs != null;
    }

    boolean isFinite() {
        return Double.isFinite(horizon);
    }

    Matrix timesQ(Matrix x) {
        if (outputs != null) {
            return outputs.times(outputs.adjoint().times(x));
        }
        return q == null ? x.times(0) : q.times(x);
    }

    /** C', or a factor of a small Q. */
    Matrix factor(int order) {
        if (outputs != null) {
            return outputs;
        }
        if (order > LARGEST_FACTORED) {
            throw new BadInputException("chandrasekhar needs C in place of so large a Q; adjoint takes any Q");
        }
        Matrix dense = timesQ(Matrix.identity(order)).hermitianPart();
        return SignedFactor.ofHermitian(dense, 1e-14 * dense.norm()).z();
    }
}

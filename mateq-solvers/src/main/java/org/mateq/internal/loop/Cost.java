package org.mateq.internal.loop;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.linalg.krylov.KrylovSchur;

/**
 * The validated weights. At most one of Q and its factor is present.
 *
 * @param outputs C'
 * @param sight a block whose rows are as long as the roots of the diagonal of Q
 */
public record Cost(
        @Nullable UnaryOperator<Matrix> q,
        @Nullable Matrix outputs,
        Matrix sight,
        Cholesky r,
        Matrix s,
        double horizon) {
    private static final int EQUILIBRATIONS = 8;
    private static final int LARGEST_FACTORED = 2000;
    private static final double ROUNDING = 1e-10;

    public static Cost ofInputs(int order, int inputs) {
        return new Cost(
                null,
                null,
                Matrix.zeros(order, 1),
                Cholesky.of(Matrix.identity(inputs)).orElseThrow(),
                Matrix.zeros(order, inputs),
                Double.POSITIVE_INFINITY);
    }

    /** Q may be an operator, so it is judged by what it does to a few columns. */
    public Cost withStateWeight(Operator weight, int order) {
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
        requireSemidefinite("Q", weight::times, 0);
        Matrix roots = Matrix.ofColumnMajor(order, 1, rootsOfDiagonal(weight));
        return new Cost(image.norm() == 0 ? null : weight::times, null, roots, r, s, horizon);
    }

    /** For an operator, the factors that give its rows one length stand in for them. */
    private static double[] rootsOfDiagonal(Operator weight) {
        if (weight instanceof StoredMatrix stored) {
            return Arrays.stream(Entries.diagonal(stored)).map(Math::sqrt).toArray();
        }
        Matrix probe = Entries.probe(weight.rows(), 4).times(0.5);
        double[] roots = Vectors.ones(weight.rows());
        for (int sweep = 0; sweep < EQUILIBRATIONS; sweep++) {
            double[] lengths = Entries.rowNorms(weight.times(probe.scaledRows(Units.inverse(roots))));
            Arrays.setAll(roots, i -> Math.sqrt(roots[i] * lengths[i]));
        }
        return roots;
    }

    /** The cost for states of which the user's are these multiples. */
    Cost in(double[] states) {
        UnaryOperator<Matrix> weight = x -> timesQ(x.scaledRows(states)).scaledRows(states);
        return new Cost(
                q == null ? null : weight,
                outputs == null ? null : outputs.scaledRows(states),
                sight.scaledRows(states),
                r,
                s.scaledRows(states),
                horizon);
    }

    /** Returns about the norm. Eigenvalues count as rounding beside that, or beside the terms that they come from. */
    private double requireSemidefinite(String name, UnaryOperator<Matrix> weight, double terms) {
        List<Complex> values = new KrylovSchur(weight, Entries.probe(s.rows(), 1), 20).ritzValues();
        double norm = values.getFirst().abs();
        if (values.stream().anyMatch(value -> value.real() < -ROUNDING * Math.max(norm, terms))) {
            throw new BadInputException(name + " must be positive semidefinite");
        }
        return norm;
    }

    public Cost withOutputs(Matrix adjointOfC) {
        return new Cost(null, adjointOfC.norm() == 0 ? null : adjointOfC, adjointOfC, r, s, horizon);
    }

    public Cost withInputWeight(StoredMatrix weight) {
        Require.inputWeight("R", weight, s);
        Cholesky factor = Cholesky.of(Require.hermitian("R", weight))
                .orElseThrow(() -> new BadInputException("R must be positive definite"));
        return new Cost(q, outputs, sight, factor, s, horizon);
    }

    public Cost withCrossWeight(StoredMatrix cross) {
        Require.shapeLike("S", cross, "B", s);
        return new Cost(q, outputs, sight, r, Require.thin("S", cross), horizon);
    }

    public Cost withHorizon(double end) {
        return new Cost(q, outputs, sight, r, s, end);
    }

    /** B or S for inputs that are scaled so that R is I. */
    Matrix perUnitInput(Matrix block) {
        return r.solveLower(block.adjoint()).adjoint();
    }

    /** The cost with {@code Q - S R^-1 S'}, which is what remains once the loop is closed by {@code R^-1 S'}. */
    Cost withoutCrossWeight() {
        if (s.norm() == 0) {
            return this;
        }
        SignedFactor saving = SignedFactor.of(perUnitInput(s));
        UnaryOperator<Matrix> rest = x -> timesQ(x).minus(saving.times(x));
        double terms = saving.norm();
        boolean vanishes = requireSemidefinite("Q - S R^-1 S'", rest, terms) <= 64 * Rounding.EPSILON * terms;
        if (outputs == null || vanishes) {
            return new Cost(vanishes ? null : rest, null, sight, r, s.times(0), horizon);
        }
        SignedFactor factor = SignedFactor.of(outputs).plus(saving.times(-1)).compressed(64 * Rounding.EPSILON * terms);
        return new Cost(null, factor.positivePart().z(), sight, r, s.times(0), horizon);
    }

    /** The cost with {@code P'Q P}. */
    Cost projected(UnaryOperator<Matrix> projector, UnaryOperator<Matrix> adjoint) {
        UnaryOperator<Matrix> weight = x -> adjoint.apply(timesQ(projector.apply(x)));
        return new Cost(
                q == null ? null : weight, outputs == null ? null : adjoint.apply(outputs), sight, r, s, horizon);
    }

    public boolean weighsStates() {
        return q != null || outputs != null;
    }

    public boolean isFinite() {
        return Double.isFinite(horizon);
    }

    public Matrix timesQ(Matrix x) {
        if (outputs != null) {
            return outputs.times(outputs.adjoint().times(x));
        }
        return q == null ? x.times(0) : q.apply(x);
    }

    public boolean hasFactor(int order) {
        return outputs != null || order <= LARGEST_FACTORED;
    }

    /** C', or a factor of a small Q. */
    public Matrix factor(int order) {
        if (outputs != null) {
            return outputs;
        }
        if (!hasFactor(order)) {
            throw new BadInputException("chandrasekhar needs C in place of so large a Q; adjoint takes any Q");
        }
        Matrix dense = timesQ(Matrix.identity(order)).hermitianPart();
        return SignedFactor.ofHermitian(dense, 1e-14 * dense.norm()).z();
    }
}

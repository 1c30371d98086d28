package org.mateq.riccati;

import java.util.List;
import org.mateq.internal.Candidate;
import org.mateq.internal.Grading;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Extended;
import org.mateq.linalg.dense.Lu;

/**
 * A Hermitian X with what a Riccati equation makes of it. In both time domains the residual is
 * {@code L(X) + Q - N'K}, where L is the Lyapunov operator of the plant and {@code K = W^-1 N} is the gain.
 *
 * @param weight W, which is R, or {@code R + B'X B} in discrete time
 */
record Iterate(RiccatiProblem problem, Matrix x, Matrix weight, Matrix gain, Matrix residual, double sizeOfTerms)
        implements Candidate<Iterate> {

    static Iterate at(RiccatiProblem problem, Matrix x) {
        Matrix inputs = problem.b().adjoint().times(x);
        boolean continuous = problem.isContinuous();
        Matrix coupling = inputs.times(continuous ? problem.e() : problem.a())
                .plus(problem.s().adjoint());
        Matrix weight = continuous ? problem.r() : problem.r().plus(inputs.timesHermitian(problem.b()));
        Matrix gain = Lu.of(weight).solve(coupling);
        Matrix quadratic = coupling.adjoint().timesHermitian(gain);

        List<Matrix> linear = SylvesterOperator.lyapunov(
                        problem.time(), problem.openLoop().adjoint())
                .termsAt(x);
        Matrix sum = linear.getFirst().plus(continuous ? 1 : -1, linear.getLast());
        double size =
                linear.getFirst().norm() + linear.getLast().norm() + problem.q().norm() + quadratic.norm();
        return new Iterate(problem, x, weight, gain, sum.plus(problem.q()).minus(quadratic), size);
    }

    /** The same as {@code at(problem, 0)}, without the products. */
    static Iterate atZero(RiccatiProblem problem) {
        Matrix weight = problem.r();
        Matrix gain = Lu.of(weight).solve(problem.s().adjoint());
        Matrix residual = problem.s().norm() == 0
                ? problem.q()
                : problem.q().minus(problem.s().timesHermitian(gain));
        return new Iterate(
                problem, Matrix.zeros(problem.order(), problem.order()), weight, gain, residual, residual.norm());
    }

    @Override
    public Iterate movedTo(Matrix other) {
        return at(problem, other);
    }

    /** With the rounded K and its defect {@code D = N - W K}, the residual is {@code L(X) + Q - N'K - (K + W^-1 D)'D}. */
    @Override
    public Iterate precise() {
        Extended timesE = Extended.of(x).times(problem.e());
        Extended linear;
        Extended coupling;
        Extended inputWeight = Extended.of(problem.r());
        if (problem.isContinuous()) {
            Extended half = timesE.timesOnLeft(problem.a().adjoint());
            linear = half.plus(half.adjoint());
            coupling = timesE.timesOnLeft(problem.b().adjoint());
        } else {
            Extended timesA = Extended.of(x).times(problem.a());
            linear = timesA.timesOnLeft(problem.a().adjoint())
                    .minus(timesE.timesOnLeft(problem.e().adjoint()));
            coupling = timesA.timesOnLeft(problem.b().adjoint());
            inputWeight = inputWeight.plus(
                    Extended.of(x).times(problem.b()).timesOnLeft(problem.b().adjoint()));
        }
        coupling = coupling.plus(problem.s().adjoint());
        Matrix defect = coupling.minus(inputWeight.times(gain)).rounded();
        Matrix sum = linear.plus(problem.stateWeight().precise())
                .minus(coupling.adjoint().times(gain))
                .rounded();
        Matrix corrected = gain.plus(Lu.of(weight).solve(defect));
        Matrix preciseResidual = sum.minus(corrected.adjoint().times(defect)).hermitianPart();
        return new Iterate(problem, x, weight, corrected, preciseResidual, sizeOfTerms);
    }

    @Override
    public Matrix magnitude() {
        Matrix k = gain.abs();
        Pencil loop = new Pencil(problem.a().abs().plus(problem.b().abs().times(k)), problem.e());
        Matrix cross = problem.s().abs().times(k);
        Matrix weights = problem.q()
                .abs()
                .plus(k.adjoint().timesHermitian(problem.r().abs().times(k)));
        return SylvesterOperator.lyapunov(problem.time(), loop.adjoint())
                .magnitudeAt(x)
                .plus(weights)
                .plus(cross.plus(cross.adjoint()));
    }

    @Override
    public Grading grading() {
        return Grading.ofHermitian(x, 0);
    }

    /** What a change in X does to the gain, to first order. */
    Matrix gainChange(Matrix change) {
        Matrix inputs = problem.b().adjoint().times(change);
        return Lu.of(weight)
                .solve(inputs.times(
                        problem.isContinuous() ? problem.e() : closedLoop().a()));
    }

    Pencil closedLoop() {
        return gain.norm() == 0 ? problem.openLoop() : problem.closedLoop(gain);
    }

    /** The derivative of the residual with respect to X. */
    SylvesterOperator linearization() {
        return SylvesterOperator.lyapunov(problem.time(), closedLoop().adjoint());
    }

    /** {@code M' B W^-1 B' M}: the form of the residual's second derivative. */
    Matrix curvature(Matrix m) {
        Matrix inputs = problem.b().adjoint().times(m);
        return inputs.adjoint().timesHermitian(Lu.of(weight).solve(inputs));
    }

    Stability stability() {
        Pencil loop = closedLoop();
        return Stability.of(problem.time(), loop, scaleOf(loop), x);
    }

    /** The size of the matrices that the poles are computed from. */
    double scale() {
        return scaleOf(closedLoop());
    }

    private double scaleOf(Pencil loop) {
        return Math.max(loop.scale(), problem.openLoop().scale());
    }
}

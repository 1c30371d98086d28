package org.mateq.stochastic;

import java.util.ArrayList;
import java.util.List;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Lu;
import org.mateq.riccati.Care;
import org.mateq.riccati.Dare;
import org.mateq.riccati.RiccatiMethod;
import org.mateq.riccati.RiccatiSolution;

/** The validated data of a Riccati equation for {@code (A x + B u) dt + sum (Ai x + Bi u) dwi}, or its discrete twin. */
record NoisyProblem(TimeDomain time, Matrix a, Matrix b, Weights weights, List<Channel> channels) {
    private static final double ROUNDING_SLACK = 1e-12;

    /** The term {@code Ai x + Bi u} of one noise. */
    record Channel(Matrix a, Matrix b) {}

    /** The cost {@code x'Q x + 2 x'S u + u'R u}. */
    record Weights(Matrix q, Matrix s, Matrix r) {
        /** The weight of x under {@code u = -K x}. */
        Matrix under(Matrix gain) {
            Matrix half = gain.adjoint().times(r).plus(-2, s);
            return q.plusProduct(half, gain).hermitianPart();
        }
    }

    static NoisyProblem of(TimeDomain time, StoredMatrix a, StoredMatrix b, StoredMatrix q, StoredMatrix r) {
        int n = Require.square("A", a);
        Require.denseMemory(a, "stochastic Riccati equation");
        Require.rowsLike("B", b, "A", a);
        if (b.columns() == 0) {
            throw new BadInputException("B has no columns, which leaves a generalized Lyapunov equation");
        }
        Require.shapeLike("Q", q, "A", a);
        Require.inputWeight("R", r, b);
        Weights weights = new Weights(semidefinite("Q", q), Matrix.zeros(n, b.columns()), definite("R", r));
        return new NoisyProblem(time, Require.dense("A", a), Require.dense("B", b), weights, List.of());
    }

    static NoisyProblem ofOutput(TimeDomain time, StoredMatrix a, StoredMatrix b, StoredMatrix c, StoredMatrix r) {
        Require.columnsLike("C", c, "A", a);
        Require.denseMemory(a, "stochastic Riccati equation");
        Matrix output = Require.dense("C", c);
        return of(time, a, b, output.adjoint().timesHermitian(output), r);
    }

    static Matrix semidefinite(String name, StoredMatrix matrix) {
        Matrix weight = Require.hermitian(name, matrix);
        if (!MeanSquare.isSemidefinite(weight, ROUNDING_SLACK * weight.norm())) {
            throw new BadInputException(
                    name + " must be positive semidefinite, but has the eigenvalue " + leastEigenvalue(weight));
        }
        return weight;
    }

    static Matrix definite(String name, StoredMatrix matrix) {
        Matrix weight = Require.hermitian(name, matrix);
        if (!Cholesky.isPositiveDefinite(weight)) {
            throw new BadInputException(
                    name + " must be positive definite, but has the eigenvalue " + leastEigenvalue(weight));
        }
        return weight;
    }

    private static String leastEigenvalue(Matrix weight) {
        return Rounding.twoDigits(HermitianEigen.valuesOf(weight)[0]);
    }

    NoisyProblem withNoise(StoredMatrix stateNoise, StoredMatrix inputNoise) {
        int number = channels.size() + 1;
        Require.shapeLike("A" + number, stateNoise, "A", a);
        Require.shapeLike("B" + number, inputNoise, "B", b);
        List<Channel> more = new ArrayList<>(channels);
        more.add(new Channel(Require.dense("A" + number, stateNoise), Require.dense("B" + number, inputNoise)));
        return new NoisyProblem(time, a, b, weights, List.copyOf(more));
    }

    NoisyProblem withNoise(StoredMatrix stateNoise) {
        return withNoise(stateNoise, Matrix.zeros(b.rows(), b.columns()));
    }

    NoisyProblem withCrossWeight(StoredMatrix s) {
        Require.shapeLike("S", s, "B", b);
        Weights crossed = new Weights(weights.q, Require.dense("S", s), weights.r);
        Matrix least = crossed.under(Lu.of(weights.r).solve(crossed.s.adjoint()));
        if (!MeanSquare.isSemidefinite(least, ROUNDING_SLACK * weights.q.norm())) {
            throw new BadInputException(
                    "Q - S R^-1 S' must be positive semidefinite, but has the eigenvalue " + leastEigenvalue(least));
        }
        return with(crossed);
    }

    NoisyProblem with(Weights other) {
        return new NoisyProblem(time, a, b, other, channels);
    }

    NoisyProblem withDynamics(Matrix other) {
        return new NoisyProblem(time, other, b, weights, channels);
    }

    int order() {
        return a.rows();
    }

    boolean isContinuous() {
        return time == TimeDomain.CONTINUOUS;
    }

    Matrix zero() {
        return Matrix.zeros(order(), order());
    }

    /** A user's matrix of the shape of X. */
    Matrix square(String name, StoredMatrix x) {
        Require.shapeLike(name, x, "A", a);
        return Require.dense(name, x);
    }

    /** A user's starting gain. */
    Matrix gain(StoredMatrix gain) {
        Require.shapeLike("K0", gain, "B'", b.adjoint());
        return Require.dense("K0", gain);
    }

    /** The weights with the cost of the noise at X added. With these, X solves a Riccati equation without noise. */
    Weights frozenAt(Matrix x) {
        Matrix q = weights.q;
        Matrix s = weights.s;
        Matrix r = weights.r;
        for (Channel channel : x.norm() == 0 ? List.<Channel>of() : channels) {
            Matrix left = channel.a.adjoint().times(x);
            q = q.plus(left.timesHermitian(channel.a));
            s = s.plusProduct(left, channel.b);
            r = r.plus(channel.b.adjoint().times(x).timesHermitian(channel.b));
        }
        return new Weights(q, s, r);
    }

    /** The stabilizing solution of the equation without noise that has these weights. */
    Matrix solveWithoutNoise(Weights frozen, Options options) {
        RiccatiSolution solution = isContinuous()
                ? Care.of(a, b, frozen.q, frozen.r).withCrossWeight(frozen.s).solve(RiccatiMethod.AUTO, options)
                : Dare.of(a, b, frozen.q, frozen.r).withCrossWeight(frozen.s).solve(RiccatiMethod.AUTO, options);
        return solution.x();
    }
}

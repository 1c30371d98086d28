package org.mateq.internal.noisy;

import java.util.ArrayList;
import java.util.List;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.system.ExplicitSystem;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Lu;
import org.mateq.riccati.Care;
import org.mateq.riccati.Dare;
import org.mateq.riccati.RiccatiMethod;
import org.mateq.riccati.RiccatiSolution;
import org.mateq.system.LinearSystem;

/**
 * The validated data of a Riccati equation for {@code (A x + B u) dt + sum (Ai x + Bi u) dwi}, or its discrete twin.
 *
 * @param form the way from the user's system, which may have a mass matrix and a constraint, to this one
 */
public record NoisyProblem(
        TimeDomain time, Matrix a, Matrix b, Weights weights, List<Channel> channels, ExplicitSystem form) {
    private static final double ROUNDING_SLACK = 1e-12;

    /** The term {@code Ai x + Bi u} of one noise. */
    public record Channel(Matrix a, Matrix b) {}

    /** The cost {@code x'Q x + 2 x'S u + u'R u}. */
    public record Weights(Matrix q, Matrix s, Matrix r) {
        /** The weight of x under {@code u = -K x}. */
        public Matrix under(Matrix gain) {
            Matrix half = gain.adjoint().times(r).plus(-2, s);
            return q.plusProduct(half, gain).hermitianPart();
        }
    }

    public static NoisyProblem of(TimeDomain time, LinearSystem system, StoredMatrix q, StoredMatrix r) {
        if (time == TimeDomain.CONTINUOUS) {
            Part.requireContinuous(system, "this stochastic Riccati equation");
        }
        ExplicitSystem form = new ExplicitSystem(system, "stochastic Riccati equation");
        if (system.inputs() == 0) {
            throw new BadInputException("B has no columns, which leaves a generalized Lyapunov equation");
        }
        Require.onStates("Q", q, system.order());
        Require.inputWeight("R", r, system.b());
        Matrix b = form.inputs(system.b());
        Matrix stateWeight = form.plant().square(semidefinite("Q", q)).hermitianPart();
        Weights weights = new Weights(stateWeight, Matrix.zeros(b.rows(), b.columns()), definite("R", r));
        return new NoisyProblem(time, form.a(), b, weights, List.of(), form);
    }

    public static NoisyProblem ofOutput(TimeDomain time, LinearSystem system, StoredMatrix r) {
        Require.denseMemory(system.order(), system.isComplex(), "stochastic Riccati equation");
        Matrix output = Require.dense("C", system.c());
        return of(time, system, output.adjoint().timesHermitian(output), r);
    }

    public static Matrix semidefinite(String name, StoredMatrix matrix) {
        Matrix weight = Require.hermitian(name, matrix);
        if (!MeanSquare.isSemidefinite(weight, ROUNDING_SLACK * weight.norm())) {
            throw new BadInputException(
                    name + " must be positive semidefinite, but has the eigenvalue " + leastEigenvalue(weight));
        }
        return weight;
    }

    public static Matrix definite(String name, StoredMatrix matrix) {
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

    /** With further noises that multiply {@code Ai x + Bi u}. The shorter list goes on with zeros. */
    public NoisyProblem withTerms(List<? extends StoredMatrix> onStates, List<? extends StoredMatrix> onInputs) {
        LinearSystem system = form.system();
        List<Channel> more = new ArrayList<>(channels);
        for (int i = 0; i < Math.max(onStates.size(), onInputs.size()); i++) {
            int number = more.size() + 1;
            StoredMatrix ai = i < onStates.size() ? onStates.get(i) : Matrix.zeros(system.order(), system.order());
            StoredMatrix bi = i < onInputs.size() ? onInputs.get(i) : Matrix.zeros(system.order(), system.inputs());
            Require.onStates("A" + number, ai, system.order());
            Require.shapeLike("B" + number, bi, "B", system.b());
            more.add(new Channel(
                    form.term(Require.dense("A" + number, ai)), form.inputs(Require.dense("B" + number, bi))));
        }
        return new NoisyProblem(time, a, b, weights, List.copyOf(more), form);
    }

    public NoisyProblem withCrossWeight(StoredMatrix s) {
        Require.shapeLike("S", s, "B", form.system().b());
        Weights crossed = new Weights(weights.q, form.plant().columns(Require.dense("S", s)), weights.r);
        Matrix least = crossed.under(Lu.of(weights.r).solve(crossed.s.adjoint()));
        if (!MeanSquare.isSemidefinite(least, ROUNDING_SLACK * weights.q.norm())) {
            throw new BadInputException(
                    "Q - S R^-1 S' must be positive semidefinite, but has the eigenvalue " + leastEigenvalue(least));
        }
        return with(crossed);
    }

    public NoisyProblem with(Weights other) {
        return new NoisyProblem(time, a, b, other, channels, form);
    }

    public NoisyProblem withDynamics(Matrix other) {
        return new NoisyProblem(time, other, b, weights, channels, form);
    }

    public int order() {
        return a.rows();
    }

    boolean isContinuous() {
        return time == TimeDomain.CONTINUOUS;
    }

    Matrix zero() {
        return Matrix.zeros(order(), order());
    }

    /** A user's matrix of the shape of X. */
    public Matrix square(String name, StoredMatrix x) {
        return Require.dense(name, Require.onStates(name, x, form.system().order()));
    }

    /** A user's starting gain. */
    public Matrix gain(StoredMatrix gain) {
        Require.shapeLike("K0", gain, "B'", form.system().b().adjoint());
        return form.plant().rows(Require.dense("K0", gain));
    }

    /** The weights with the cost of the noise at X added. With these, X solves a Riccati equation without noise. */
    public Weights frozenAt(Matrix x) {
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

package org.mateq.internal.noisy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mateq.BadInputException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.system.DenseSystem;
import org.mateq.internal.system.Part;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.riccati.Care;
import org.mateq.riccati.Dare;
import org.mateq.riccati.RiccatiMethod;
import org.mateq.riccati.RiccatiSolution;
import org.mateq.system.LinearSystem;

/**
 * The validated data of a Riccati equation for {@code (A x + B u) dt + sum (Ai x + Bi u) dwi}, or its discrete twin.
 *
 * @param form the way from the user's system, which may have a constraint, to this one
 */
public record NoisyProblem(
        TimeDomain time,
        Pencil pencil,
        Matrix b,
        Weights weights,
        List<Channel> channels,
        LinearSystem system,
        DenseSystem form) {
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
        DenseSystem form = DenseSystem.of(system, "stochastic Riccati equation")
                .requireInvertibleMass(system, ", but a stochastic Riccati equation needs an invertible mass matrix");
        if (system.inputs() == 0) {
            throw new BadInputException("B has no columns, which leaves a generalized Lyapunov equation");
        }
        Require.onStates("Q", q, system.order());
        Require.inputWeight("R", r, system.b());
        Matrix b = form.columns(system.b());
        Matrix stateWeight = form.square(semidefinite("Q", q)).hermitianPart();
        Weights weights = new Weights(stateWeight, Matrix.zeros(b.rows(), b.columns()), definite("R", r));
        return new NoisyProblem(time, form.pencil(), b, weights, List.of(), system, form);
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
        List<Channel> more = new ArrayList<>(channels);
        for (int i = 0; i < Math.max(onStates.size(), onInputs.size()); i++) {
            int number = more.size() + 1;
            StoredMatrix ai = i < onStates.size() ? onStates.get(i) : Matrix.zeros(system.order(), system.order());
            StoredMatrix bi = i < onInputs.size() ? onInputs.get(i) : Matrix.zeros(system.order(), system.inputs());
            Require.onStates("A" + number, ai, system.order());
            Require.shapeLike("B" + number, bi, "B", system.b());
            more.add(new Channel(
                    form.square(Require.dense("A" + number, ai)), form.columns(Require.dense("B" + number, bi))));
        }
        return new NoisyProblem(time, pencil, b, weights, List.copyOf(more), system, form);
    }

    public NoisyProblem withCrossWeight(StoredMatrix s) {
        Require.shapeLike("S", s, "B", system.b());
        Weights crossed = new Weights(weights.q, form.columns(Require.dense("S", s)), weights.r);
        Matrix least = crossed.under(Lu.of(weights.r).solve(crossed.s.adjoint()));
        if (!MeanSquare.isSemidefinite(least, ROUNDING_SLACK * weights.q.norm())) {
            throw new BadInputException(
                    "Q - S R^-1 S' must be positive semidefinite, but has the eigenvalue " + leastEigenvalue(least));
        }
        return with(crossed);
    }

    public NoisyProblem with(Weights other) {
        return new NoisyProblem(time, pencil, b, other, channels, system, form);
    }

    public NoisyProblem withDynamics(Matrix other) {
        return new NoisyProblem(time, new Pencil(other, e()), b, weights, channels, system, form);
    }

    /** The H-infinity equation: the disturbance is a further input, without noise, whose cost is {@code -gamma^2 v'v}. */
    NoisyProblem against(Matrix bv, double gamma) {
        Matrix none = Matrix.zeros(order(), bv.columns());
        Matrix apart = Matrix.zeros(b.columns(), bv.columns());
        Matrix r = Matrix.ofBlocks(
                weights.r, apart, apart.adjoint(), Matrix.identity(bv.columns()).times(-gamma * gamma));
        List<Channel> wider = channels.stream()
                .map(channel -> new Channel(channel.a, channel.b.beside(none)))
                .toList();
        return new NoisyProblem(
                time, pencil, b.beside(bv), new Weights(weights.q, weights.s.beside(none), r), wider, system, form);
    }

    /** With the user's input as these factors times the new one. */
    NoisyProblem in(Units units, double[] inputs) {
        double[] states = units.states();
        Weights scaled = new Weights(
                weights.q.scaled(states, states), weights.s.scaled(states, inputs), weights.r.scaled(inputs, inputs));
        List<Channel> noises = channels.stream()
                .map(channel -> new Channel(units.square(channel.a), channel.b.scaled(units.equations(), inputs)))
                .toList();
        return new NoisyProblem(
                time, units.of(pencil), b.scaled(units.equations(), inputs), scaled, noises, system, form);
    }

    public Matrix a() {
        return pencil.a();
    }

    public Matrix e() {
        return pencil.e();
    }

    public int order() {
        return pencil.order();
    }

    /** About how much the drift and the noise magnify X. */
    double typicalGain() {
        double drift = Entries.typicalGain(a());
        double mass = Entries.typicalGain(e());
        double noise = channels.stream()
                .mapToDouble(channel -> Math.pow(Entries.typicalGain(channel.a), 2))
                .sum();
        return noise + (isContinuous() ? 2 * drift * mass : drift * drift + mass * mass);
    }

    /** The size of X at which the weakest input acts as strongly as the plant does; 0 if no input acts. */
    double costOfControl() {
        double[] efforts = Grading.ofHermitian(weights.r, 0).rows();
        double weakest = Arrays.stream(Entries.columnNorms(b.scaledColumns(Units.inverse(efforts))))
                .filter(reach -> reach > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return typicalGain() / Math.pow(weakest * Entries.typicalGain(e()), 2);
    }

    boolean isContinuous() {
        return time == TimeDomain.CONTINUOUS;
    }

    Matrix zero() {
        return Matrix.zeros(order(), order());
    }

    /** A user's matrix of the shape of X. */
    public Matrix square(String name, StoredMatrix x) {
        return Require.dense(name, Require.onStates(name, x, system.order()));
    }

    /** A user's starting gain. */
    public Matrix gain(StoredMatrix gain) {
        Require.shapeLike("K0", gain, "B'", system.b().adjoint());
        return form.rows(Require.dense("K0", gain));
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
        LinearSystem plant = LinearSystem.of(a(), b).withMass(e());
        try {
            RiccatiSolution solution = isContinuous()
                    ? Care.of(plant, frozen.q, frozen.r)
                            .withCrossWeight(frozen.s)
                            .solve(RiccatiMethod.AUTO, options)
                    : Dare.of(plant, frozen.q, frozen.r)
                            .withCrossWeight(frozen.s)
                            .solve(RiccatiMethod.AUTO, options);
            return solution.x();
        } catch (NotConvergedException | BadInputException inner) {
            throw new Breakdown("an inner Riccati equation, with the noise terms frozen, could not be solved");
        }
    }
}

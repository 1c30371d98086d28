package org.mateq.internal.noisy;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mateq.internal.Grading;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Vectors;

/**
 * A stochastic Riccati equation in the units that it is solved and judged in, with the way back to the user's. Every
 * method is homogeneous in time, and the common factor of the states does for the cost.
 *
 * @param inputs the user's input is these factors times the scaled one
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScaledNoisy(NoisyProblem users, Units units, double[] inputs, NoisyProblem problem) {
    public static ScaledNoisy of(NoisyProblem users) {
        double[] inputs = Arrays.stream(
                        Grading.ofHermitian(users.weights().r(), 0).rows())
                .map(root -> Units.rounded(1 / root))
                .toArray();
        Units units = Units.of(users.time(), users.a(), users.e())
                .reachedBy(users.b().scaledColumns(inputs))
                .weighedBy(users.weights().q())
                .coupledBy(
                        users.channels().stream().map(NoisyProblem.Channel::a).toList())
                .find();
        return in(users, units, inputs);
    }

    /** The equation in the user's own units. */
    public static ScaledNoisy unscaled(NoisyProblem users) {

        return new ScaledNoisy(
                users, Units.none(users.order()), Vectors.ones(users.b().columns()), users);
    }

    private static ScaledNoisy in(NoisyProblem users, Units units, double[] inputs) {
        return new ScaledNoisy(users, units, inputs, users.in(units, inputs));
    }

    /** The H-infinity equation for the user's Bv, whose gain is K above Kv. */
    public ScaledNoisy against(Matrix bv, double gamma) {
        DoubleStream disturbances =
                DoubleStream.generate(() -> Units.rounded(1 / gamma)).limit(bv.columns());
        return in(
                users.against(bv, gamma),
                units,
                DoubleStream.concat(Arrays.stream(inputs), disturbances).toArray());
    }

    Matrix fromUsers(Matrix x) {
        double[] factors = Units.inverse(units.equations());
        return x.scaled(factors, factors);
    }

    public Matrix gainFromUsers(Matrix gain) {
        return gain.scaled(Units.inverse(inputs), units.states());
    }

    /** X in the user's units, on the states that the constraint allows. */
    Matrix unscaledX(Matrix x) {
        return x.scaled(units.equations(), units.equations());
    }

    public Matrix usersX(Matrix x) {
        return users.form().expanded(unscaledX(x));
    }

    public Matrix usersGain(Matrix gain) {
        return users.form().expandedGain(gain.scaled(inputs, Units.inverse(units.states())));
    }

    /** The relative residual as the user would compute it. */
    public double usersResidual(NoisyIterate iterate) {
        return (units.spread() == 1 ? iterate : new NoisyIterate(users, unscaledX(iterate.x()))).relativeResidual();
    }
}

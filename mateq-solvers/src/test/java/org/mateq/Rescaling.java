package org.mateq;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.mateq.linalg.Matrix;

/**
 * A change of units. The plant {@code x' = A x + B u} gets each equation multiplied by a factor, each state and input
 * measured in another unit, another unit of time, and a multiple of its cost.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Rescaling(double[] equations, double[] states, double[] inputs, double time, double cost) {

    /** Each factor lies within so many decades of 1. Without a mass matrix, the equations follow the states. */
    public static Rescaling random(
            SplittableRandom random, int order, int inputs, double decades, boolean withMass, boolean continuous) {
        DoubleSupplier factor = () -> Math.pow(10, decades * random.nextDouble(-1, 1));
        double[] states = DoubleStream.generate(factor).limit(order).toArray();
        double[] equations =
                withMass ? DoubleStream.generate(factor).limit(order).toArray() : inverse(states);
        return new Rescaling(
                equations,
                states,
                DoubleStream.generate(factor).limit(inputs).toArray(),
                continuous ? factor.getAsDouble() : 1,
                factor.getAsDouble());
    }

    public static double[] inverse(double[] factors) {
        return Arrays.stream(factors).map(factor -> 1 / factor).toArray();
    }

    public Matrix a(Matrix a) {
        return a.scaled(equations, states).times(time);
    }

    /** An identity that only rounding would spoil stays one. */
    public Matrix e(Matrix e) {
        return e.isIdentity() && Arrays.equals(equations, inverse(states)) ? e : e.scaled(equations, states);
    }

    public Matrix b(Matrix b) {
        return b.scaled(equations, inputs).times(time);
    }

    public Matrix q(Matrix q) {
        return q.scaled(states, states).times(time * cost).hermitianPart();
    }

    /** The C with {@code Q = C'C}. */
    public Matrix c(Matrix c) {
        return c.scaledColumns(states).times(Math.sqrt(time * cost));
    }

    public Matrix r(Matrix r) {
        return r.scaled(inputs, inputs).times(time * cost).hermitianPart();
    }

    /** The B with {@code Q = B B'} in a Lyapunov equation. */
    public Matrix source(Matrix b) {
        return b.scaledRows(equations).times(Math.sqrt(time * cost));
    }

    /** A Riccati solution, back in the first units. */
    public Matrix originalCost(Matrix x) {
        return x.scaled(equations, equations).times(1 / cost);
    }

    /** A Lyapunov solution, back in the first units. */
    public Matrix originalGramian(Matrix x) {
        return x.scaled(states, states).times(1 / cost);
    }

    /** A gain, back in the first units. */
    public Matrix originalGain(Matrix k) {
        return k.scaled(inputs, inverse(states));
    }
}

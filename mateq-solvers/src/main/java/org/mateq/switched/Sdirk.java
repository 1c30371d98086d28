package org.mateq.switched;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mateq.internal.lowrank.Plant;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Parallel;

/** Alexander's L-stable Runge-Kutta method of order 3, whose three stages share one factorization. */
final class Sdirk {
    private static final double G = 0.435866521508459;
    private static final double[][] BELOW_DIAGONAL = {
        {}, {(1 - G) / 2}, {-(6 * G * G - 16 * G + 1) / 4, (6 * G * G - 20 * G + 5) / 4}
    };

    /** The times of the stages, as shares of a step. */
    static final List<Double> NODES = List.of(G, (1 + G) / 2, 1.0);

    private final Mode mode;
    private final Interval interval;

    /** Solves with {@code I - G h A}. */
    private final UnaryOperator<Matrix> implicit;

    Sdirk(Mode mode, Interval interval) {
        this.mode = mode;
        this.interval = interval;
        double factor = -G * interval.step();
        implicit = mode.isLarge()
                ? Plant.of(mode.a()).realize().pencil().factor(Complex.of(factor), Complex.of(1))::solve
                : Lu.of(mode.a().toDense().times(factor).plusIdentity())::solve;
    }

    /** Crosses the interval, shows every state to the observer, and returns the last. */
    Matrix run(Matrix start, Consumer<Matrix> observer) {
        BinaryOperator<Matrix> stepper = mode.isLarge() ? this::step : precomputed();
        Matrix x = start;
        observer.accept(x);
        for (int k = 0; k < interval.steps(); k++) {
            Parallel.stopIfInterrupted();
            x = stepper.apply(x, interval.stageInputs().columnRange(k, k + 1));
            observer.accept(x);
        }
        return x;
    }

    /** A step is linear, so for a small mode it is worked out once on the unit vectors. */
    private BinaryOperator<Matrix> precomputed() {
        int n = mode.order();
        Matrix units = Matrix.identity(n + interval.stageInputs().rows());
        Matrix map = step(units.rowRange(0, n), units.rowRange(n, units.rows()));
        return (x, inputs) -> map.times(x.above(inputs));
    }

    private Matrix step(Matrix x, Matrix stageInputs) {
        int m = mode.b().columns();
        List<Matrix> increments = new ArrayList<>();
        Matrix stage = x;
        for (double[] weights : BELOW_DIAGONAL) {
            Matrix known = x;
            for (int j = 0; j < weights.length; j++) {
                known = known.plus(weights[j], increments.get(j));
            }
            Matrix force = mode.b().times(stageInputs.rowRange(weights.length * m, (weights.length + 1) * m));
            stage = implicit.apply(known.plus(G * interval.step(), force));
            increments.add(stage.minus(known).times(1 / G));
        }
        return stage;
    }
}

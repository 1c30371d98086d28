package org.mateq.switched;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.time.ImplicitStepper;
import org.mateq.internal.time.Tableau;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Parallel;

/** Takes one mode across an interval, by Alexander's L-stable rule of order 3. */
final class Sdirk {
    private static final Tableau RULE = Tableau.ALEXANDER_3;

    /** The times of the stages, as shares of a step. */
    static final List<Double> NODES = RULE.nodes();

    private final Mode mode;
    private final Interval interval;
    private final ImplicitStepper stepper;

    Sdirk(Mode mode, Interval interval) {
        this.mode = mode;
        this.interval = interval;
        double factor = -RULE.gamma() * interval.step();
        UnaryOperator<Matrix> solver = mode.isLarge()
                ? LargePencil.of(mode.system(mode.b())).factor(Complex.of(factor), Complex.of(1))::solve
                : Lu.of(mode.a().toDense().times(factor).plus(mode.e().toDense()))::solve;
        stepper = new ImplicitStepper(RULE, interval.step(), mode.a()::times, mode.e()::times, solver);
    }

    /** Crosses the interval, shows every state to the observer, and returns the last. */
    Matrix run(Matrix start, Consumer<Matrix> observer) {
        BinaryOperator<Matrix> advance = mode.isLarge() ? this::step : precomputed();
        Matrix x = start;
        observer.accept(x);
        for (int k = 0; k < interval.steps(); k++) {
            Parallel.stopIfInterrupted();
            x = advance.apply(x, interval.stageInputs().columnRange(k, k + 1));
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
        return stepper.step(x, i -> mode.b().times(stageInputs.rowRange(i * m, (i + 1) * m)));
    }
}

package org.mateq.flow;

import java.util.HashMap;
import java.util.Map;
import org.mateq.BadInputException;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.time.ImplicitStepper;
import org.mateq.internal.time.Tableau;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.Dynamics;

/**
 * Alexander's Runge-Kutta method of order 3 for {@code E x' = A x}. It is L-stable, so the fast modes die out as they
 * should and hide no slow decay. A step of level k is the longest one halved k times, so few factorizations serve all.
 */
final class ThreeStageRule {
    private static final Tableau RULE = Tableau.ALEXANDER_3;

    private final LargePencil pencil;
    private final double longest;
    private final Map<Integer, ImplicitStepper> steppers = new HashMap<>();

    /**
     * A step in two halves.
     *
     * @param error about what the exact step would have added
     * @param drift the error of the start, carried along, and that of this step
     */
    record Step(Matrix middle, Matrix end, Matrix error, Matrix drift) {}

    ThreeStageRule(LargePencil pencil, double longest) {
        this.pencil = pencil;
        this.longest = longest;
    }

    double length(int level) {
        return Math.scalb(longest, -level);
    }

    Step step(Matrix x, Matrix drift, int level) {
        steppers.keySet().removeIf(kept -> kept < level - 1 || kept > level + 2);
        Matrix middle = advance(x.beside(drift), level + 1);
        Matrix ends = advance(middle, level + 1);
        Matrix end = ends.columnRange(0, 1);
        // Halving the step leaves an eighth of the error, which is a seventh of the difference.
        Matrix error = end.minus(advance(x, level)).times(1.0 / 7);
        return new Step(
                middle.columnRange(0, 1), end, error, ends.columnRange(1, 2).plus(error));
    }

    private Matrix advance(Matrix x, int level) {
        return steppers.computeIfAbsent(level, _ -> stepper(length(level)))
                .step(x, _ -> Matrix.zeros(x.rows(), x.columns()));
    }

    private ImplicitStepper stepper(double h) {
        Dynamics.Solver implicit = pencil.factor(Complex.of(-RULE.gamma() * h), Complex.of(1));
        return new ImplicitStepper(RULE, h, pencil::timesA, pencil::timesE, implicit::solve);
    }

    /** The root of {@code x'E x}. */
    double norm(Matrix x) {
        return norm(x, 0, x.rows());
    }

    /** The same for a range of the states, which E does not couple to the rest. */
    double norm(Matrix x, int from, int to) {
        double square = x.rowRange(from, to).dot(pencil.timesE(x).rowRange(from, to));
        if (!Double.isFinite(square)) {
            throw new Breakdown("the unstable state overflowed; simulate for a shorter time");
        }
        if (square < -Double.MIN_NORMAL) {
            throw new BadInputException("the mass matrices must be positive definite");
        }
        return Math.sqrt(Math.abs(square));
    }
}

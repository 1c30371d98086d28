package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.IterativeSolution;

/** Runs an iterative solver on the columns of a block side by side, judges where it stopped, and counts its steps. */
final class IterativeSolves {
    /** A residual that will do, when rounding keeps a smaller one out of reach. */
    private static final double ACCEPTABLE = 1e-9;

    private final double tolerance;
    private final LongAdder steps = new LongAdder();
    private final LongAdder columns = new LongAdder();

    IterativeSolves(double tolerance) {
        this.tolerance = tolerance;
    }

    double tolerance() {
        return tolerance;
    }

    Matrix solve(String name, Matrix b, Function<Matrix, IterativeSolution> solver) {
        IterativeSolution[] solutions = new IterativeSolution[b.columns()];
        Parallel.forEach(solutions.length, j -> solutions[j] = solver.apply(b.columnRange(j, j + 1)));
        List<Matrix> parts = new ArrayList<>(List.of(Matrix.zeros(b.rows(), 0)));
        for (IterativeSolution solution : solutions) {
            if (!(solution.residual() <= Math.max(tolerance, ACCEPTABLE))) {
                throw new Breakdown(name + " stopped at a residual of " + Rounding.twoDigits(solution.residual())
                        + "; try the direct solver");
            }
            parts.add(solution.x());
            steps.add(solution.steps());
            columns.add(solution.steps() > 0 ? 1 : 0);
        }
        return Matrix.sideBySide(parts);
    }

    /** Over the columns that were not zero. */
    double meanSteps() {
        return Rounding.ratio(steps.doubleValue(), columns.doubleValue());
    }
}

package org.mateq.transport;

import java.util.function.Function;
import org.mateq.internal.Correction;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.transport.NareProblem.Iterate;

/** An iteration that adds to X a correction made from its residual. */
record Corrections(String stage, int usualLimit, double leastGain, Function<Iterate, Matrix> correction) {
    /** Below this residual, a step that does not gain the least expected factor has met rounding. */
    private static final double NEAR_ROUNDING = 1e-12;

    /** Solves {@code (A - X C) Z + Z (D - C X) = R(X)}. */
    static Corrections newton() {
        return new Corrections(
                "newton",
                60,
                10,
                iterate -> BartelsStewart.of(iterate.derivative())
                        .solve(iterate.residual().times(-1)));
    }

    /** Solves that equation with the diagonals of A and D in place of its coefficients. */
    static Corrections fixedPoint(NareProblem problem) {
        return fixedPoint(MMatrix.diagonalOf(problem.a()), MMatrix.diagonalOf(problem.d()));
    }

    /** The same with any two diagonals. */
    static Corrections fixedPoint(double[] left, double[] right) {
        Matrix reciprocals = Matrix.generate(
                left.length, right.length, (i, j) -> left[i] + right[j] > 0 ? 1 / (left[i] + right[j]) : 0);
        return new Corrections(
                "fixed-point", 10_000, 1, iterate -> iterate.residual().timesEntrywise(reciprocals));
    }

    /** @throws Breakdown if the iteration diverges */
    Iterate run(Iterate start, double tolerance, Monitor monitor) {
        Correction.Result<Iterate> result = new Correction(stage, monitor.maxIterations(usualLimit), 1, monitor)
                .run(
                        start,
                        iterate -> iterate.plus(correction.apply(iterate)),
                        Correction.SmallResidual.of(Iterate::relativeResidual, tolerance, NEAR_ROUNDING, leastGain));
        if (result.end() == Correction.End.OVERFLOW) {
            throw new Breakdown("the " + stage + " iteration overflowed the range of double precision");
        }
        return result.best();
    }
}

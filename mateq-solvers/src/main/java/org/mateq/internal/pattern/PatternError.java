package org.mateq.internal.pattern;

import java.util.Optional;
import org.mateq.Report;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.loop.CostToGo;
import org.mateq.internal.loop.Loop;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.system.LinearSystem;

/**
 * Estimates what a sparse X lacks, from {@code L(D) = P - L(X)}. That is solved on no pattern at all: whole if it is
 * small, and else for a few random columns of D.
 */
public final class PatternError {
    private static final int PROBES = 4;

    /** One slow mode can make its row many orders larger than all the others. */
    private static final double JUDGED_ROWS = 1e-12;

    /** The error of a sparse X that needs no warning, unless a tolerance is set. */
    private static final double TOLERABLE = 1e-2;

    private PatternError() {}

    /**
     * The report on a fit, with the error of the worst row of X or of the gain.
     *
     * @param b the inputs, scaled so that R is I; none for a Lyapunov equation
     */
    public static Report report(Levels.Fit fit, PatternEquation equation, SparseMatrix b, Monitor monitor) {
        Optional<Matrix> lack = lack(equation, equation.residual(fit.x()));
        if (lack.isEmpty()) {
            monitor.warn("the error could not be estimated, as happens unless all poles are well damped");
            return monitor.report(fit.residual());
        }
        SparseMatrix size = Patterns.product(fit.x(), equation.e());
        double error = worstRow(lack.get(), size);
        if (b.columns() > 0) {
            error = Math.max(error, worstRow(b.adjointTimes(lack.get()), Patterns.product(b.adjoint(), size)));
        }
        double tolerable = monitor.hasTolerance() ? monitor.tolerableError() : TOLERABLE;
        return monitor.report(fit.residual(), error + 16 * Rounding.EPSILON, tolerable);
    }

    private static double worstRow(Matrix lack, SparseMatrix size) {
        double[] sizes = Entries.rowNorms(size);
        return Rounding.worstRatio(Entries.rowNorms(lack), sizes, JUDGED_ROWS * Vectors.largest(sizes));
    }

    /** A block whose rows are about as long as those of {@code D E}. */
    private static Optional<Matrix> lack(PatternEquation equation, SparseMatrix residual) {
        try {
            Loop loop = Loop.of(LinearSystem.of(equation.a()).withMass(equation.e()));
            Optional<Matrix> standard = loop.order() <= CostToGo.SMALL
                    ? CostToGo.whole(loop, residual::times)
                    : CostToGo.times(
                            loop,
                            residual::times,
                            Entries.probe(loop.order(), PROBES).times(1 / Math.sqrt(PROBES)));
            return standard.map(loop::costates);
        } catch (Breakdown failedSolve) {
            return Optional.empty();
        }
    }
}

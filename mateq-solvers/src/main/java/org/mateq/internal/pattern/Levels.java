package org.mateq.internal.pattern;

import java.util.Optional;
import java.util.function.BiFunction;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;

/** Widens the pattern until the tolerance is met, and warns of a solution that no narrow pattern holds. */
public final class Levels {
    private static final double LOCALIZED = 1e-2;
    private static final double PROGRESS = 0.9;
    private static final int MOST_STALLS = 2;

    private Levels() {}

    public record Attempt(SparseMatrix x, double residual) {}

    public record Fit(SparseMatrix x, double residual, int level) {}

    /** The solver is given a pattern and the solution on the one before it. */
    public static Fit climb(
            SparsePlant plant,
            PatternEquation first,
            Monitor monitor,
            BiFunction<SparseMatrix, Optional<SparseMatrix>, Attempt> solver) {
        SparseMatrix given = plant.pattern();
        int level = given == null ? plant.level() : -1;
        Attempt attempt = solver.apply(given == null ? first.predict(level) : given, Optional.empty());
        int stalls = 0;
        while (monitor.hasTolerance() && !(attempt.residual <= monitor.tolerance(1))) {
            if (given != null || stalls == MOST_STALLS) {
                String cause = given != null
                        ? ", on the given pattern"
                        : ", and level " + level + " hardly gained on those before it";
                throw monitor.notConverged(monitor.shortfall(attempt.residual) + cause, null, attempt.residual);
            }
            level++;
            Attempt wider = solver.apply(first.predict(level), Optional.of(attempt.x));
            stalls = wider.residual <= PROGRESS * attempt.residual ? 0 : stalls + 1;
            attempt = wider;
        }
        if (!Double.isFinite(attempt.residual)) {
            throw new Breakdown("the computation overflowed");
        }
        if (attempt.residual > LOCALIZED) {
            monitor.warn("the solution is not localized on this pattern: the relative residual is "
                    + Rounding.twoDigits(attempt.residual) + ", and X may be off by far more; raise the level");
        }
        return new Fit(attempt.x, attempt.residual, level);
    }
}

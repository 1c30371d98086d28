package org.mateq.parametric;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Rounding;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;

/** Runs a truncated iteration cycle by cycle, and lets the rank rise by truncating ever more finely. */
final class SweepCycles {
    /** What truncation may add to the typical residual at the end, as a share of the tolerance for the worst. */
    private static final double FINAL_SHARE = 0.02;

    /** A hopeful gain for each product with F. Before the end, nothing finer than a cycle's gain is worth keeping. */
    private static final double GAIN = 0.2;

    private static final int IDLE_CYCLES = 3;

    private final AffineFamily family;
    private final SweepMethod method;
    private final SweepSettings settings;

    /** The iterations weigh the rows alike. Otherwise the preconditioner would magnify what they drop from small ones. */
    private final double[] weights;

    private final AffineFamily weighted;
    private final SparseFactorization preconditioner;
    private final @Nullable TruncatedChebyshev chebyshev;

    /** Takes an iterate to the next. */
    private interface Cycle {
        Factors apply(TruncatedSystem system, Factors x);
    }

    SweepCycles(AffineFamily family, double[] weights, SweepMethod method, SweepSettings settings) {
        this.family = family;
        this.weights = weights;
        this.method = method;
        this.settings = settings;
        weighted = family.mapped((to, i, j, entry) -> to.add(i, j, weights[i] * entry));
        double[] parameters = settings.base()
                .map(base -> base.stream().mapToDouble(Double::doubleValue).toArray())
                .orElseGet(family::midpoint);
        try {
            preconditioner = weighted.factorAt(parameters);
        } catch (SingularMatrixException singular) {
            throw new Breakdown("the preconditioner, which is the matrix at the "
                    + (settings.base().isPresent() ? "base values" : "midpoint") + ", is singular");
        }
        chebyshev = method == SweepMethod.CHEBYSHEV ? TruncatedChebyshev.of(weighted, preconditioner) : null;
    }

    Preconditioner preconditioner() {
        return new Preconditioner(preconditioner, weights);
    }

    /** The first iterate that meets the tolerance or, if the cycles stall or run out, the best. */
    SweepIterate solve(Factors b, Factors guess, double tolerance, int mostCycles, DoubleConsumer progress) {
        Factors start = guess.rank() > 0 || b.rank() == 0
                ? guess
                : new Factors(preconditioner().solve(b.left()), b.right());
        SweepIterate iterate = SweepIterate.of(family, b, start.truncated(0, settings.maxRank()));
        Cycle cycle = cycle(b.scaledRows(weights), iterate, tolerance);
        SweepIterate best = iterate;
        double share = FINAL_SHARE;
        int idle = 0;
        for (int count = 0; count < mostCycles && best.worst() > tolerance && idle < IDLE_CYCLES; count++) {
            double products = (method == SweepMethod.BICGSTAB ? 2.0 : 1.0) * settings.cycleLength();
            double accuracy = Math.max(share * tolerance, iterate.typical() * Math.pow(GAIN, products));
            iterate = SweepIterate.of(family, b, cycle.apply(system(iterate, accuracy), iterate.x()));
            progress.accept(iterate.worst());
            share *= iterate.worst() < 0.5 * best.worst() ? 1 : 0.1;
            idle = iterate.typical() < 0.9 * best.typical() || iterate.worst() < 0.9 * best.worst() ? 0 : idle + 1;
            if (iterate.typical() < best.typical() || iterate.worst() <= tolerance) {
                best = iterate;
            }
        }
        return best;
    }

    /** The system whose truncations add about this much to a typical relative residual. */
    private TruncatedSystem system(SweepIterate iterate, double accuracy) {
        double level = accuracy * iterate.check().scale() * Math.sqrt(iterate.residuals().length);
        // Rounding errors have full rank, and must not be kept.
        double noise = Rounding.EPSILON * iterate.x().left().norm();
        return new TruncatedSystem(weighted, preconditioner, Math.max(level, noise), settings.maxRank());
    }

    private Cycle cycle(Factors b, SweepIterate start, double tolerance) {
        if (method != SweepMethod.GMRES) {
            return (system, x) -> system.corrected(x, correction(system, system.residual(b, x)));
        }
        // With no restart to make good its errors, the one basis must be fine from the beginning.
        TruncatedSystem fine = system(start, FINAL_SHARE / 10 * tolerance);
        TruncatedGmres gmres = new TruncatedGmres(fine, fine.residual(b, start.x()));
        return (_, _) -> fine.corrected(start.x(), gmres.advance(settings.cycleLength()));
    }

    private Factors correction(TruncatedSystem system, Factors residual) {
        if (chebyshev != null) {
            return chebyshev.cycle(system, residual, settings.cycleLength());
        }
        return method == SweepMethod.BICGSTAB
                ? TruncatedBiCgStab.cycle(system, residual, settings.cycleLength())
                : new TruncatedGmres(system, residual).advance(settings.cycleLength());
    }
}

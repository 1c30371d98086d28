package org.mateq.parametric;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.RequireReal;

/** The expert's choices for a {@link StochasticGalerkin} equation. Immutable. */
public final class GalerkinSettings {
    private final StoppingRule stoppingRule;
    private final int maxRank;
    private final int alternations;
    private final int updateInterval;
    private final double overlap;

    private GalerkinSettings(
            StoppingRule stoppingRule, int maxRank, int alternations, int updateInterval, double overlap) {
        this.stoppingRule = Objects.requireNonNull(stoppingRule);
        this.maxRank = RequireReal.atLeastOne("the largest rank", maxRank);
        this.alternations = RequireReal.atLeastOne("the number of alternations", alternations);
        this.updateInterval = RequireReal.atLeastOne("the update interval", updateInterval);
        this.overlap = overlap;
    }

    /** A stop on the residual, ranks up to 1000, 2 alternations, an update every 5 steps and an overlap of 0.05. */
    public static GalerkinSettings defaults() {
        return new GalerkinSettings(StoppingRule.RESIDUAL, 1000, 2, 5, 0.05);
    }

    /** These settings with another meaning for the tolerance. */
    public GalerkinSettings withStoppingRule(StoppingRule stoppingRule) {
        return new GalerkinSettings(stoppingRule, maxRank, alternations, updateInterval, overlap);
    }

    /** These settings with another limit on the rank. */
    public GalerkinSettings withMaxRank(int maxRank) {
        return new GalerkinSettings(stoppingRule, maxRank, alternations, updateInterval, overlap);
    }

    /** These settings with so many solves for each factor in a step, in the methods that add one pair at a time. */
    public GalerkinSettings withAlternations(int alternations) {
        return new GalerkinSettings(stoppingRule, maxRank, alternations, updateInterval, overlap);
    }

    /** These settings with so many steps between the enhancements of reduced stage-p, Gauss-Seidel and PGD update. */
    public GalerkinSettings withUpdateInterval(int updateInterval) {
        return new GalerkinSettings(stoppingRule, maxRank, alternations, updateInterval, overlap);
    }

    /** These settings with the least cosine with the newest pair at which another is revised; 0 revises all. */
    public GalerkinSettings withOverlap(double overlap) {
        if (!(overlap >= 0 && overlap <= 1)) {
            throw new BadInputException("the overlap is a cosine from 0 to 1, but is " + overlap);
        }
        return new GalerkinSettings(stoppingRule, maxRank, alternations, updateInterval, overlap);
    }

    /** What the tolerance bounds. */
    public StoppingRule stoppingRule() {
        return stoppingRule;
    }

    /** The limit on the rank. */
    public int maxRank() {
        return maxRank;
    }

    /** The solves for each factor in a step. */
    public int alternations() {
        return alternations;
    }

    /** The steps between enhancements. */
    public int updateInterval() {
        return updateInterval;
    }

    /** The least cosine at which a pair is revised. */
    public double overlap() {
        return overlap;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GalerkinSettings that
                && stoppingRule == that.stoppingRule
                && maxRank == that.maxRank
                && alternations == that.alternations
                && updateInterval == that.updateInterval
                && Double.compare(overlap, that.overlap) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(stoppingRule, maxRank, alternations, updateInterval, overlap);
    }

    @Override
    public String toString() {
        return "GalerkinSettings[stoppingRule=" + stoppingRule + ", maxRank=" + maxRank + ", alternations="
                + alternations + ", updateInterval=" + updateInterval + ", overlap=" + overlap + "]";
    }
}

package org.mateq.parametric;

/** What the tolerance of a {@link StochasticGalerkin} equation bounds. */
public enum StoppingRule {
    /** The true relative residual. The answer is cut to the least rank that meets it. */
    RESIDUAL,
    /** The relative change that the last step made to U. The residual is reported, and may be a thousand times more. */
    CHANGE
}

package org.mateq.lowrank;

/** How the shifts of the ADI and RADI iterations are chosen. */
public enum ShiftStrategy {
    /** {@link #WACHSPRESS} for a symmetric definite system, as long as it does well; otherwise {@link #PROJECTION}. */
    AUTO,
    /** A cycle of the real shifts that are optimal for a real spectrum. */
    WACHSPRESS,
    /** A cycle of Ritz values from both ends of the spectrum, chosen by Penzl's heuristic. */
    PENZL,
    /** Ritz values on the latest columns, chosen for what they remove from the current residual. */
    PROJECTION
}

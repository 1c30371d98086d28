package org.mateq;

import java.util.List;
import java.util.OptionalDouble;

/** How an answer was found, and how good it is. */
public interface Report {
    /** The method that gave the answer, as the command line spells it. */
    String method();

    /** The relative residual, recomputed from the answer; each equation says relative to what. */
    double residual();

    /**
     * The estimated relative error of the outputs, which a small residual does not imply. Above 1e-6, or a looser
     * tolerance, there is a warning too. It is empty for a solver that has no estimate.
     */
    default OptionalDouble errorEstimate() {
        return OptionalDouble.empty();
    }

    /** The steps that the method took, refinement included. */
    default int iterations() {
        return history().size();
    }

    /** Those steps, in order. */
    List<Progress> history();

    /** What the user should know before trusting the answer; usually empty. */
    List<String> warnings();
}

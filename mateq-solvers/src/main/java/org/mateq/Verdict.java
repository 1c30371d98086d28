package org.mateq;

import java.util.List;
import java.util.OptionalDouble;

/** The judgement of a candidate solution, which may come from any tool. */
public interface Verdict {
    /** Whether the candidate solves the equation and is the solution that is wanted. */
    boolean accepted();

    /** The relative residual. */
    double residual();

    /** The estimated relative error of the candidate; empty if its residual already rules it out, or there is no estimate. */
    default OptionalDouble errorEstimate() {
        return OptionalDouble.empty();
    }

    /** Why, in one sentence. */
    String reason();

    /** Reservations that do not change the verdict. */
    List<String> warnings();
}

package org.mateq;

import java.util.List;

/** The judgement of a candidate solution, which may come from any tool. */
public interface Verdict {
    /** Whether the candidate solves the equation and is the solution that is wanted. */
    boolean accepted();

    /** The relative residual. */
    double residual();

    /** Why, in one sentence. */
    String reason();

    /** Reservations that do not change the verdict. */
    List<String> warnings();
}

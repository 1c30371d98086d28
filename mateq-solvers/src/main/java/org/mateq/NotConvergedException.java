package org.mateq;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Matrix;

/** No answer passed the checks, though a solution may exist. */
public final class NotConvergedException extends RuntimeException {
    private final transient @Nullable Matrix lastIterate;
    private final transient Report report;

    /** A failure with that cause, and what had been reached. */
    public NotConvergedException(String message, @Nullable Matrix lastIterate, Report report) {
        super(message);
        this.lastIterate = lastIterate;
        this.report = report;
    }

    /** The last approximation, in the form of the solver's main output, unless it broke down before it had one. */
    public Optional<Matrix> lastIterate() {
        return Optional.ofNullable(lastIterate);
    }

    /** The steps taken, and the residual of the last iterate (NaN if there is none). */
    public Report report() {
        return report;
    }
}

package org.mateq;

/** The problem is well formed but has no solution of the wanted kind. The message says what stands in the way. */
public final class NoSolutionException extends RuntimeException {
    /** A failure with that cause. */
    public NoSolutionException(String message) {
        super(message);
    }
}

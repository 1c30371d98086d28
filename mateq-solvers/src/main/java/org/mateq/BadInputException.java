package org.mateq;

/** The input does not describe a problem that can be attempted. The message names the matrix and the cause. */
public final class BadInputException extends IllegalArgumentException {
    /** A failure with that cause. */
    public BadInputException(String message) {
        super(message);
    }
}

package org.mateq.linalg.kernel;

/** Passes on what a method handle or another thread threw. */
public final class Failures {
    private Failures() {}

    /** The failure itself if it is unchecked; an error is thrown at once. */
    public static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException runtime ? runtime : new IllegalStateException(failure);
    }
}

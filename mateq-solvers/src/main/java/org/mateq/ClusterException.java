package org.mateq;

import org.jspecify.annotations.Nullable;

/** A {@link Cluster} could not be reached or could not finish, which says nothing about the problem. */
public final class ClusterException extends RuntimeException {
    /** A failure with that message, and the engine's own exception if there is one. */
    public ClusterException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

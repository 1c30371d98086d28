package org.mateq.scalapack;

/** A failure that all ranks of a grid meet at the same point, so that none is left waiting. */
final class SharedFailure extends RuntimeException {
    private final RuntimeException reason;

    SharedFailure(RuntimeException reason) {
        super(reason);
        this.reason = reason;
    }

    /** What rank 0 tells its caller. */
    RuntimeException reason() {
        return reason;
    }
}

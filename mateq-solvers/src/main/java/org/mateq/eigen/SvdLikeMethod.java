package org.mateq.eigen;

/** How an {@link SvdLike} decomposition is found. */
public enum SvdLikeMethod {
    /** Xu's method, which rotates B and never forms {@code B J B'}. */
    IMPLICIT,
    /** The best method, which is {@link #IMPLICIT}. */
    AUTO
}

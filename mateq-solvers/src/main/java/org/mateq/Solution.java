package org.mateq;

/** What a solver returns: an answer that has passed its checks. Its {@code toString} is a summary for a person. */
public interface Solution {
    /** How the answer was found, and how good it is. */
    Report report();
}

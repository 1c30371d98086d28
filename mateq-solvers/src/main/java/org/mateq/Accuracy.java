package org.mateq;

/** How far an answer can be trusted. Both figures are first-order estimates, relative to the largest entry of X. */
public interface Accuracy {
    /** By how much a relative change in each entry of the data can be magnified in X; infinite if singular. */
    double condition();

    /** A bound on the error in any entry of X, which allows for the data having been rounded to doubles. */
    double errorBound();
}

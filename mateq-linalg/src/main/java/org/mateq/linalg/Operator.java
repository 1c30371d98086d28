package org.mateq.linalg;

/** A linear map that is known by what it does to a block of columns. */
public interface Operator {
    /** The length of a result. */
    int rows();

    /** The length of an argument. */
    int columns();

    /** The map applied to each column of {@code x}. */
    Matrix times(Matrix x);
}

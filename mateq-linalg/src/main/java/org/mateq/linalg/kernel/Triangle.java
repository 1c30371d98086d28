package org.mateq.linalg.kernel;

/** The part of a square block that holds a triangular matrix. */
public enum Triangle {
    UPPER,
    LOWER,
    UNIT_LOWER;

    int halfCode() {
        return this == UPPER ? 121 : 122;
    }

    int diagonalCode() {
        return this == UNIT_LOWER ? 132 : 131;
    }
}

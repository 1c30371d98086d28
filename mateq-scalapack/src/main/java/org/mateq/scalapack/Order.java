package org.mateq.scalapack;

/**
 * What rank 0 tells the others to solve.
 *
 * @param complex whether A, B, X1 and X2 are stored as complex matrices
 */
record Order(int n, boolean skew, boolean complex, boolean vectors) {
    /** There is nothing more to solve. */
    static final Order STOP = new Order(0, false, false, false);

    static Order of(double[] message) {
        return new Order((int) message[0], message[1] != 0, message[2] != 0, message[3] != 0);
    }

    double[] toMessage() {
        return new double[] {n, skew ? 1 : 0, complex ? 1 : 0, vectors ? 1 : 0};
    }

    /** The doubles of an entry of A. */
    int width() {
        return complex ? 2 : 1;
    }

    /** The most real matrices of order n that the ranks hold between them at any time. */
    int workingMatrices() {
        int factors = skew ? 8 : 3 * width();
        return vectors ? factors + Bidiagonal.WORKING_MATRICES : factors;
    }
}

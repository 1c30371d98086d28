package org.mateq.internal;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** What a device does for Leja interpolation. */
public interface LejaEngine {

    /** Puts the S with this transpose on the device, until the loop is closed. */
    Loop open(SparseMatrix transpose);

    /** A term W and a sum Y on the device, for one thread. */
    interface Loop extends AutoCloseable {
        /** {@code Y = block}. */
        void upload(Matrix block);

        /** {@code W = Y}, and then {@code Y = coefficient W}. */
        void begin(double coefficient);

        /** {@code W = (S - node) W}, and then {@code Y += coefficient W}. */
        void advance(double node, double coefficient);

        /** The Frobenius norm of W. */
        double termNorm();

        /** Y. */
        Matrix download();

        @Override
        void close();
    }
}

package org.mateq.linalg.kernel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Real BLAS routines on vectors, called on heap arrays without a copy. A vector is a block of one column. */
public final class VectorBlas {
    private static final MemoryLayout INT = JAVA_INT;
    private static final MethodHandle GEMV = Blas.link(
            "cblas_dgemv", INT, INT, INT, INT, JAVA_DOUBLE, ADDRESS, INT, ADDRESS, INT, JAVA_DOUBLE, ADDRESS, INT);
    private static final MethodHandle ROT =
            Blas.link("cblas_drot", INT, ADDRESS, INT, ADDRESS, INT, JAVA_DOUBLE, JAVA_DOUBLE);

    private VectorBlas() {}

    /** {@code y += alpha A x}. */
    public static void addProduct(double alpha, Operand a, Block x, Block y) {
        Block stored = a.block();
        if (stored.isEmpty()) {
            return;
        }
        try {
            GEMV.invokeExact(
                    Blas.COLUMN_MAJOR,
                    Blas.operation(a.adjoint()),
                    stored.rows(),
                    stored.columns(),
                    alpha,
                    Blas.start(stored),
                    stored.stride(),
                    Blas.start(x),
                    1,
                    1.0,
                    Blas.start(y),
                    1);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    /** {@code (x, y) = (c x + s y, c y - s x)} for two runs of one array. */
    static void rotate(double[] data, int x, int y, int step, int length, double c, double s) {
        try {
            ROT.invokeExact(length, at(data, x), step, at(data, y), step, c, s);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    private static MemorySegment at(double[] data, int offset) {
        return MemorySegment.ofArray(data).asSlice((long) offset * Double.BYTES);
    }
}

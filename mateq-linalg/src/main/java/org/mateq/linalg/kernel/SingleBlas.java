package org.mateq.linalg.kernel;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Real BLAS calls that round their operands to single precision on the way in, and run twice as fast for it. */
final class SingleBlas {
    private static final MethodHandle GEMM = Blas.linkGemm("cblas_sgemm", JAVA_FLOAT);
    private static final MethodHandle TRSM = Blas.linkTrsm("cblas_strsm", JAVA_FLOAT);

    /** Adding and subtracting this flushes entries whose products would be subnormal, which is slow. */
    private static final float FLUSH = 0x1p-36f;

    private static final ThreadLocal<float[]> SCRATCH = ThreadLocal.withInitial(() -> new float[0]);

    private SingleBlas() {}

    static void gemm(double alpha, Operand a, Operand b, double beta, Block c) {
        int atB = size(a.block());
        int atC = atB + size(b.block());
        float[] scratch = scratch(atC + size(c));
        MemorySegment left = round(a.block(), scratch, 0);
        MemorySegment right = round(b.block(), scratch, atB);
        try {
            GEMM.invokeExact(
                    Blas.COLUMN_MAJOR,
                    Blas.operation(a.adjoint()),
                    Blas.operation(b.adjoint()),
                    c.rows(),
                    c.columns(),
                    a.columns(),
                    1f,
                    left,
                    a.block().rows(),
                    right,
                    b.block().rows(),
                    0f,
                    slice(scratch, atC),
                    c.rows());
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
        widen(alpha, scratch, atC, beta, c);
    }

    static void solveLeft(Triangle triangle, Operand t, Block b) {
        int atB = size(t.block());
        float[] scratch = scratch(atB + size(b));
        MemorySegment factor = round(t.block(), scratch, 0);
        MemorySegment sides = round(b, scratch, atB);
        try {
            TRSM.invokeExact(
                    Blas.COLUMN_MAJOR,
                    Blas.LEFT,
                    triangle.halfCode(),
                    Blas.operation(t.adjoint()),
                    triangle.diagonalCode(),
                    b.rows(),
                    b.columns(),
                    1f,
                    factor,
                    b.rows(),
                    sides,
                    b.rows());
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
        widen(1, scratch, atB, 0, b);
    }

    private static int size(Block block) {
        return block.rows() * block.columns();
    }

    private static float[] scratch(int length) {
        if (SCRATCH.get().length < length) {
            SCRATCH.set(new float[length]);
        }
        return SCRATCH.get();
    }

    private static MemorySegment slice(float[] scratch, int at) {
        return MemorySegment.ofArray(scratch).asSlice((long) at * Float.BYTES);
    }

    private static MemorySegment round(Block source, float[] scratch, int at) {
        for (int j = 0; j < source.columns(); j++) {
            round(source.data(), source.index(0, j), scratch, at + j * source.rows(), source.rows());
        }
        return slice(scratch, at);
    }

    private static void round(double[] source, int from, float[] target, int to, int length) {
        for (int i = 0; i < length; i++) {
            target[to + i] = ((float) source[from + i] + FLUSH) - FLUSH;
        }
    }

    private static void widen(double alpha, float[] scratch, int at, double beta, Block target) {
        for (int j = 0; j < target.columns(); j++) {
            widen(alpha, scratch, at + j * target.rows(), beta, target.data(), target.index(0, j), target.rows());
        }
    }

    private static void widen(
            double alpha, float[] source, int from, double beta, double[] target, int to, int length) {
        for (int i = 0; i < length; i++) {
            target[to + i] = alpha * source[from + i] + beta * target[to + i];
        }
    }
}

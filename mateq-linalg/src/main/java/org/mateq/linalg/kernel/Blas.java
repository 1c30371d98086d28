package org.mateq.linalg.kernel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * The hot native routines, called on heap arrays without a copy. Such a call holds up garbage collection in every
 * thread, so callers keep each one under {@link #SHORT_CALL_FLOPS}.
 */
public final class Blas {
    /** Some tens of milliseconds on one core. */
    public static final double SHORT_CALL_FLOPS = 2.2e9;

    static final int COLUMN_MAJOR = 102;
    static final int LEFT = 141;
    private static final int RIGHT = 142;

    private Blas() {}

    // Each routine has its own holder so that start-up links only those that are used.
    private static final class RealGemm {
        static final MethodHandle CALL = linkGemm("cblas_dgemm", JAVA_DOUBLE);
    }

    private static final class ComplexGemm {
        static final MethodHandle CALL = linkGemm("cblas_zgemm", ADDRESS);
    }

    private static final class RealTrsm {
        static final MethodHandle CALL = linkTrsm("cblas_dtrsm", JAVA_DOUBLE);
    }

    private static final class ComplexTrsm {
        static final MethodHandle CALL = linkTrsm("cblas_ztrsm", ADDRESS);
    }

    private static final class Factor {
        static final MemorySegment REAL_LU = NativeLibrary.symbol("dgetrf_");
        static final MemorySegment COMPLEX_LU = NativeLibrary.symbol("zgetrf_");
        static final MemorySegment REAL_CHOLESKY = NativeLibrary.symbol("dpotrf_");
        static final MemorySegment COMPLEX_CHOLESKY = NativeLibrary.symbol("zpotrf_");
        static final MemorySegment LOWER = MemorySegment.ofArray(new byte[] {'L'});
        static final MemorySegment ONE_LETTER = MemorySegment.ofAddress(1);
        static final MethodHandle CALL = Linker.nativeLinker()
                .downcallHandle(
                        FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS),
                        Linker.Option.critical(true));
    }

    /** {@code C = alpha A B + beta C}. */
    public static void gemm(double alpha, Operand a, Operand b, double beta, Block c) {
        gemm(alpha, a.block(), operation(a.adjoint()), b.block(), operation(b.adjoint()), beta, c, a.columns());
    }

    private static void gemm(double alpha, Block a, int opA, Block b, int opB, double beta, Block c, int inner) {
        if (c.isEmpty()) {
            return;
        }
        int m = c.rows();
        int n = c.columns();
        try {
            if (c.complex()) {
                ComplexGemm.CALL.invokeExact(
                        COLUMN_MAJOR,
                        opA,
                        opB,
                        m,
                        n,
                        inner,
                        complex(alpha),
                        start(a),
                        a.stride(),
                        start(b),
                        b.stride(),
                        complex(beta),
                        start(c),
                        c.stride());
            } else {
                RealGemm.CALL.invokeExact(
                        COLUMN_MAJOR,
                        opA,
                        opB,
                        m,
                        n,
                        inner,
                        alpha,
                        start(a),
                        a.stride(),
                        start(b),
                        b.stride(),
                        beta,
                        start(c),
                        c.stride());
            }
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    /** {@code B = T^-1 B}, where T is one triangle of a block, or the adjoint of that. */
    public static void solveLeft(Triangle triangle, Operand t, Block b) {
        trsm(LEFT, triangle, t.block(), operation(t.adjoint()), b);
    }

    /** {@code B = B T^-1}. */
    public static void solveRight(Triangle triangle, Operand t, Block b) {
        trsm(RIGHT, triangle, t.block(), operation(t.adjoint()), b);
    }

    private static void trsm(int side, Triangle triangle, Block t, int op, Block b) {
        if (b.isEmpty()) {
            return;
        }
        int half = triangle.halfCode();
        int unit = triangle.diagonalCode();
        try {
            if (b.complex()) {
                ComplexTrsm.CALL.invokeExact(
                        COLUMN_MAJOR,
                        side,
                        half,
                        op,
                        unit,
                        b.rows(),
                        b.columns(),
                        complex(1),
                        start(t),
                        t.stride(),
                        start(b),
                        b.stride());
            } else {
                RealTrsm.CALL.invokeExact(
                        COLUMN_MAJOR,
                        side,
                        half,
                        op,
                        unit,
                        b.rows(),
                        b.columns(),
                        1.0,
                        start(t),
                        t.stride(),
                        start(b),
                        b.stride());
            }
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    /** LU with partial pivoting in place; returns, counted from 1, the row that each step swapped in. */
    public static int[] getrf(Block a) {
        int[] pivots = new int[Math.min(a.rows(), a.columns())];
        if (a.isEmpty()) {
            return pivots;
        }
        MemorySegment routine = a.complex() ? Factor.COMPLEX_LU : Factor.REAL_LU;
        try {
            Factor.CALL.invokeExact(
                    routine,
                    pointer(a.rows()),
                    pointer(a.columns()),
                    start(a),
                    pointer(a.stride()),
                    MemorySegment.ofArray(pivots),
                    pointer(0));
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
        return pivots;
    }

    /** Overwrites the lower triangle with its Cholesky factor, and says whether that exists. */
    public static boolean potrf(Block a) {
        int[] info = {0};
        MemorySegment routine = a.complex() ? Factor.COMPLEX_CHOLESKY : Factor.REAL_CHOLESKY;
        try {
            Factor.CALL.invokeExact(
                    routine,
                    Factor.LOWER,
                    pointer(a.rows()),
                    start(a),
                    pointer(a.stride()),
                    MemorySegment.ofArray(info),
                    Factor.ONE_LETTER);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
        return info[0] == 0;
    }

    static int operation(boolean adjoint) {
        return adjoint ? 113 : 111;
    }

    static MethodHandle linkGemm(String name, MemoryLayout scalar) {
        MemoryLayout i = JAVA_INT;
        return link(name, i, i, i, i, i, i, scalar, ADDRESS, i, ADDRESS, i, scalar, ADDRESS, i);
    }

    static MethodHandle linkTrsm(String name, MemoryLayout scalar) {
        MemoryLayout i = JAVA_INT;
        return link(name, i, i, i, i, i, i, i, scalar, ADDRESS, i, ADDRESS, i);
    }

    static MethodHandle link(String name, MemoryLayout... arguments) {
        return Linker.nativeLinker()
                .downcallHandle(
                        NativeLibrary.symbol(name), FunctionDescriptor.ofVoid(arguments), Linker.Option.critical(true));
    }

    static MemorySegment start(Block block) {
        long offset = block.isEmpty() ? 0 : (long) block.offset() * Double.BYTES;
        return MemorySegment.ofArray(block.data()).asSlice(offset);
    }

    private static MemorySegment complex(double real) {
        return MemorySegment.ofArray(new double[] {real, 0});
    }

    private static MemorySegment pointer(int value) {
        return MemorySegment.ofArray(new int[] {value});
    }
}

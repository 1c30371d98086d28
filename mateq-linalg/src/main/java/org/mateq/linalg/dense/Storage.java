package org.mateq.linalg.dense;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Failures;

/** The library's own access to the arrays inside matrices, which no public method gives away. */
public final class Storage {
    private static final MethodHandle BLOCK = getter(Matrix.class, "block", Block.class);
    private static final MethodHandle ADOPT = factory(Matrix.class, Block.class);
    private static final MethodHandle COMPRESSED = getter(SparseMatrix.class, "compressed", Compressed.class);
    private static final MethodHandle ADOPT_SPARSE = factory(SparseMatrix.class, Compressed.class);

    private Storage() {}

    /** The entries of a matrix, which must not be changed. */
    public static Block view(Matrix matrix) {
        try {
            return (Block) BLOCK.invokeExact(matrix);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    /** The entries of a matrix, which must not be changed. */
    public static Compressed view(SparseMatrix matrix) {
        try {
            return (Compressed) COMPRESSED.invokeExact(matrix);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    /** The entries of a matrix, free to be changed. */
    public static Block copy(Matrix matrix) {
        return view(matrix).copy();
    }

    /** The entries of a matrix, free to be changed, and complex if they are or if that is wanted. */
    public static Block copy(Matrix matrix, boolean complex) {
        return complex && !matrix.isComplex() ? view(matrix).complexIf(true) : copy(matrix);
    }

    /** The matrix over a contiguous block, which only zeros may follow and which must not change from now on. */
    public static Matrix adopt(Block block) {
        try {
            return (Matrix) ADOPT.invokeExact(block);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    public static SparseMatrix adopt(Compressed compressed) {
        try {
            return (SparseMatrix) ADOPT_SPARSE.invokeExact(compressed);
        } catch (Throwable failure) {
            throw Failures.unchecked(failure);
        }
    }

    private static MethodHandle getter(Class<?> owner, String name, Class<?> result) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .findVirtual(owner, name, methodType(result));
        } catch (ReflectiveOperationException failure) {
            throw Failures.unchecked(failure);
        }
    }

    private static MethodHandle factory(Class<?> owner, Class<?> argument) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .findStatic(owner, "adopt", methodType(owner, argument));
        } catch (ReflectiveOperationException failure) {
            throw Failures.unchecked(failure);
        }
    }
}

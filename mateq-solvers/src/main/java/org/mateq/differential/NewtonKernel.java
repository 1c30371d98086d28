package org.mateq.differential;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.LejaEngine;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;

/**
 * The inner loop of the interpolation: {@code W = (S - node) W} and {@code Y += coefficient W} in one pass, where
 * {@code S = (F - centre) / scale}. A recurrence owns its blocks from start to sum and only scalars cross in between,
 * so an implementation may keep them in any layout, or on a device.
 */
interface NewtonKernel {
    int LARGEST_STENCIL = 250_000;

    interface Recurrence {
        void advance(double node, double coefficient);

        /** The Frobenius norm of W. */
        double termNorm();

        Matrix sum();
    }

    /** The most columns of one recurrence. Recurrences may run side by side. */
    int width();

    /** Starts from {@code W = panel} and {@code Y = coefficient W}. */
    Recurrence start(Matrix panel, double coefficient);

    /** Starts from the sum of a finished recurrence. */
    default Recurrence restart(Recurrence finished, double coefficient) {
        return start(finished.sum(), coefficient);
    }

    /** Frees what is held outside the heap. */
    default void release() {}

    static NewtonKernel of(Generator generator, double centre, double scale, @Nullable LejaEngine device) {
        Optional<SparseMatrix> transpose = generator
                .sparseTranspose()
                .map(f -> f.plus(-centre, SparseMatrix.identity(f.rows())).times(1 / scale));
        if (device != null) {
            return new DeviceKernel(device.open(transpose.orElseThrow(() -> new BadInputException(
                    "E is not diagonal, so each product needs a sparse solve, which a device lacks"))));
        }
        return transpose
                .map(NewtonKernel::of)
                .orElseGet(() -> new OperatorKernel(
                        x -> generator.times(x).plus(-centre, x).times(1 / scale)));
    }

    /** The faster layout for the S with this transpose. */
    static NewtonKernel of(SparseMatrix transpose) {
        // Beyond the caches, reading the matrix once for four columns gains more than vector instructions do.
        Optional<NewtonKernel> stencil =
                transpose.rows() <= LARGEST_STENCIL ? DiagonalKernel.of(transpose) : Optional.empty();
        return stencil.orElseGet(() -> new PanelKernel(Storage.view(transpose)));
    }
}

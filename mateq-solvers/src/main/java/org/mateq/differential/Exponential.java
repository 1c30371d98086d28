package org.mateq.differential;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.LejaEngine;
import org.mateq.linalg.Matrix;

/** The action of {@code exp(t F)} on a block of columns. */
interface Exponential {
    /** A Krylov action costs about as much as so many sparse products. */
    int KRYLOV_PRODUCTS = 1500;

    /** The same, where each product also solves with E. */
    int KRYLOV_SOLVES = 25;

    /** Each column may be off by its own absolute tolerance. */
    Matrix apply(Matrix block, double t, double[] tolerances);

    /** Frees what is held on a device. */
    default void release() {}

    static Exponential of(Generator generator, ExponentialMethod method, @Nullable LejaEngine device) {
        if (device != null) {
            if (method == ExponentialMethod.KRYLOV) {
                throw new BadInputException("the exponential krylov does not run on a device, which has only leja");
            }
            return new Leja(generator, device);
        }
        Leja leja = new Leja(generator);
        ShiftAndInvert krylov = new ShiftAndInvert(generator);
        int breakEven = generator.sparseTranspose().isPresent() ? KRYLOV_PRODUCTS : KRYLOV_SOLVES;
        return switch (method) {
            case LEJA -> leja;
            case KRYLOV -> krylov;
            case AUTO ->
                (block, t, tolerances) -> (leja.products(t) <= breakEven ? leja : krylov).apply(block, t, tolerances);
        };
    }
}

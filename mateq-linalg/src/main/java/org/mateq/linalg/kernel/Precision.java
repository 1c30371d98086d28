package org.mateq.linalg.kernel;

import java.util.function.Supplier;

/**
 * The arithmetic of large real products and triangular solves. Matrices are always stored in double precision, so
 * the same algorithm runs in either. Single precision suits entries between about 1e-10 and 1e15, and work whose
 * result is refined or checked in double.
 */
public enum Precision {
    DOUBLE,
    SINGLE;

    private static final ScopedValue<Precision> CURRENT = ScopedValue.newInstance();

    /** Below this order, rounding the operands costs more than single precision saves. */
    private static final int SMALLEST_SINGLE = 48;

    /** Runs the work with its large products in this precision. */
    public <T> T compute(Supplier<T> work) {
        return ScopedValue.where(CURRENT, this).call(work::get);
    }

    static Precision current() {
        return CURRENT.orElse(DOUBLE);
    }

    boolean roundsToSingle(Block result, int inner) {
        int smallest = Math.min(inner, Math.min(result.rows(), result.columns()));
        return this == SINGLE && !result.complex() && smallest >= SMALLEST_SINGLE;
    }
}

package org.mateq.internal.lowrank;

import org.mateq.linalg.Complex;

/** What a shift does to a mode of the residual. In real arithmetic, a complex shift stands for its pair. */
record Damping(boolean real) {

    double of(Complex shift, Complex eigenvalue) {
        double single = single(shift, eigenvalue);
        return steps(shift) == 2 ? single * single(shift.conjugate(), eigenvalue) : single;
    }

    private static double single(Complex shift, Complex eigenvalue) {
        return eigenvalue.minus(shift.conjugate()).abs() / eigenvalue.plus(shift).abs();
    }

    int steps(Complex shift) {
        return real && shift.imaginary() != 0 ? 2 : 1;
    }

    /** The eigenvalue mirrored into the left half-plane, and kept off the axis. */
    static Complex stable(Complex eigenvalue) {
        return new Complex(-Math.max(Math.abs(eigenvalue.real()), 1e-8 * eigenvalue.abs()), eigenvalue.imaginary());
    }

    /** The shift that removes a stable mode; one that is nearly real is not worth complex arithmetic. */
    Complex shiftFor(Complex eigenvalue) {
        if (Math.abs(eigenvalue.imaginary()) < 0.1 * Math.abs(eigenvalue.real())) {
            return Complex.of(-eigenvalue.abs());
        }
        return real ? new Complex(eigenvalue.real(), Math.abs(eigenvalue.imaginary())) : eigenvalue.conjugate();
    }
}

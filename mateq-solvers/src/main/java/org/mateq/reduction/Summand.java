package org.mateq.reduction;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** A small system {@code x' = A x + B u, y = C x}: one of the parts whose responses add up to that of the whole. */
record Summand(Matrix a, Matrix b, Matrix c) {

    int order() {
        return a.rows();
    }

    Summand plus(Summand other) {
        Matrix both =
                Matrix.ofBlocks(a, Matrix.zeros(order(), other.order()), Matrix.zeros(other.order(), order()), other.a);
        return new Summand(both, b.above(other.b), c.beside(other.c));
    }

    Matrix responseAt(double frequency) {
        return c.times(
                Lu.of(Matrix.identity(order()).times(new Complex(0, frequency)).minus(a))
                        .solve(b));
    }
}

package org.mateq.green;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** Caroli's formula {@code T = trace(Gamma_L G Gamma_R G')}, with {@code Gamma = i (Sigma - Sigma')}. */
final class Caroli {
    private static final double DAMPING = 1e-9;

    private Caroli() {}

    /** A band edge or a bound state makes G singular but carries no current, so a slight damping takes it out. */
    static double transmission(Matrix q, SelfEnergies ends, boolean atEdge) {
        Matrix open = q.minus(ends.left()).minus(ends.right());
        double scale = (q.norm() + ends.left().norm() + ends.right().norm()) / Math.sqrt(q.rows());
        Matrix green = Lu.of(open).inverse();
        if (atEdge || !(green.norm() * scale < 1e3 / DAMPING)) {
            Matrix damping = Matrix.identity(q.rows()).times(new Complex(0, DAMPING * scale));
            green = Lu.of(open.plus(damping)).inverse();
        }
        Matrix incoming = Blocks.imaginaryPart(ends.left()).times(green);
        Matrix outgoing = green.times(Blocks.imaginaryPart(ends.right()));
        return Math.max(0, 4 * incoming.dot(outgoing));
    }
}

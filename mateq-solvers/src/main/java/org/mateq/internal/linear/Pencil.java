package org.mateq.internal.linear;

import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.internal.Entries;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;

/** The dense pair {@code (A, E)}, whose eigenvalues are those of {@code E^-1 A}. */
public record Pencil(Matrix a, Matrix e) {
    private static final int POWER_STEPS = 4;

    public static Pencil of(Matrix a) {
        return new Pencil(a, Matrix.identity(a.rows()));
    }

    public int order() {
        return a.rows();
    }

    public Pencil adjoint() {
        return new Pencil(a.adjoint(), e.adjoint());
    }

    public List<Complex> eigenvalues() {
        Balancing balancing = Balancing.of(a, e);
        return Schur.eigenvaluesOf(balancing.similar(a), balancing.similar(e));
    }

    /** The size against which an eigenvalue counts as small. */
    public double scale() {
        return a.norm() / Entries.typicalGain(e);
    }

    /**
     * Roughly the geometric mean of the largest and smallest modulus of an eigenvalue: the Cayley parameter that
     * contracts both ends of the spectrum equally. A factor of two off costs one doubling step.
     */
    public double cayleyParameter() {
        Lu mass = Lu.of(e);
        Lu dynamics = Lu.of(a);
        double largest = growth(v -> mass.solve(a.times(v)));
        if (!(largest > 0 && Double.isFinite(largest))) {
            return scale() > 0 && Double.isFinite(scale()) ? scale() : 1;
        }
        double smallest = 1 / growth(v -> dynamics.solve(e.times(v)));
        return Math.sqrt(largest) * Math.sqrt(smallest > 1e-16 * largest ? smallest : 1e-4 * largest);
    }

    /** The spectral radius, from the last two steps of a short power iteration. */
    private double growth(UnaryOperator<Matrix> map) {
        Matrix vector = Entries.probe(order(), 1);
        double previous = 1;
        double length = vector.norm();
        for (int step = 0; step < POWER_STEPS; step++) {
            vector = map.apply(vector.times(1 / length));
            previous = length;
            length = vector.norm();
        }
        return Math.sqrt(previous) * Math.sqrt(length);
    }
}

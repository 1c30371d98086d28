package org.mateq.internal.linear;

import java.util.List;
import org.mateq.internal.Entries;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;

/** The dense pair {@code (A, E)}, whose eigenvalues are those of {@code E^-1 A}. */
public record Pencil(Matrix a, Matrix e) {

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

    /** The shift for which the Cayley transform of a stable pencil contracts fastest. */
    public double cayleyShift() {
        Lu mass = Lu.of(e);
        Lu dynamics = Lu.of(a);
        double largest = Spectrum.radius(order(), v -> mass.solve(a.times(v)));
        double smallest = 1 / Spectrum.radius(order(), v -> dynamics.solve(e.times(v)));
        return Spectrum.cayleyShift(smallest, largest, scale());
    }
}

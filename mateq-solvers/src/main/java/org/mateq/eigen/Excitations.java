package org.mateq.eigen;

import java.util.Arrays;
import java.util.List;
import org.mateq.internal.ExcitationEngine;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** One eigenvalue of each pair of a Bethe-Salpeter problem, and their vectors, which have no columns if unwanted. */
record Excitations(List<Complex> values, Matrix x1, Matrix x2) {

    static Excitations of(double[] energies, Matrix x1, Matrix x2) {
        return new Excitations(Arrays.stream(energies).mapToObj(Complex::of).toList(), x1, x2);
    }

    static Excitations of(double[] energies) {
        Matrix none = Matrix.zeros(energies.length, 0);
        return of(energies, none, none);
    }

    static Excitations of(ExcitationEngine.Eigenpairs pairs) {
        return of(pairs.energies(), pairs.x1(), pairs.x2());
    }

    boolean hasVectors() {
        return x1.columns() > 0;
    }
}

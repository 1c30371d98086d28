package org.mateq.scalapack;

import java.util.stream.IntStream;
import org.mateq.internal.ExcitationEngine.Eigenpairs;
import org.mateq.linalg.Matrix;

/** Brings what the ranks found, in descending order, to rank 0 in ascending order. */
final class Answers {
    private Answers() {}

    static Eigenpairs of(double[] energies) {
        Matrix none = Matrix.zeros(energies.length, 0);
        return new Eigenpairs(reversed(energies), none, none);
    }

    /** Scales the columns by {@code Lambda^-1/2 / 2} on the way. */
    static Eigenpairs of(double[] energies, Tiled x1, Tiled x2) {
        return new Eigenpairs(reversed(energies), scaled(x1, energies), scaled(x2, energies));
    }

    private static Matrix scaled(Tiled x, double[] energies) {
        x.forEach((i, j) -> {
            double scale = 0.5 / Math.sqrt(energies[x.globalColumn(j)]);
            x.set(i, j, scale * x.real(i, j), scale * x.imaginary(i, j));
        });
        return Transfers.gatherReversed(x);
    }

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> values[values.length - 1 - k])
                .toArray();
    }
}

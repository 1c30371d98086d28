package org.mateq.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mateq.NoSolutionException;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;

/** Finds a mode that no feedback can stabilize. */
public final class Reachability {
    private static final int SUSPECTS = 6;

    private Reachability() {}

    /**
     * Throws if there is such a mode. The suspects are the unstable modes that an arbitrary feedback moves least, and
     * the rank of {@code [A - mode E, B]} decides (the Hautus test).
     */
    public static void requireStabilizable(TimeDomain time, Pencil pencil, Matrix b) {
        double size = pencil.a().norm() > 0 ? pencil.a().norm() : pencil.e().norm();
        double scale = size / Entries.typicalGain(pencil.e());
        double[] factors = Arrays.stream(Entries.columnNorms(b))
                .map(norm -> norm > 0 ? size / norm : 0)
                .toArray();
        Matrix inputs = b.scaledColumns(factors);
        Matrix feedback = Entries.probe(b.columns(), pencil.order());
        Matrix moved = pencil.a().plus(1 / Math.max(1, feedback.norm()), inputs.times(feedback));

        List<Complex> modes = pencil.eigenvalues();
        double noise = 16 * Rounding.EPSILON * scale;
        List<Suspect> suspects = new Pencil(moved, pencil.e())
                .eigenvalues().stream()
                        .filter(mode -> time.margin(mode) <= noise && Double.isFinite(mode.abs()))
                        .map(mode -> new Suspect(mode, distance(mode, modes)))
                        .sorted(Comparator.comparingDouble(Suspect::shift))
                        .limit(SUSPECTS)
                        .toList();
        for (Suspect suspect : suspects) {
            Complex mode = suspect.mode();
            double[] values =
                    Svd.valuesOf(pencil.a().minus(pencil.e().times(mode)).beside(inputs));
            if (values[values.length - 1] <= 16 * Rounding.EPSILON * size) {
                String state = time.margin(mode) < -noise ? " is unstable" : " lies on " + time.boundary();
                throw new NoSolutionException("mode " + Rounding.tidy(mode, scale) + state + " and B cannot reach it");
            }
        }
    }

    private record Suspect(Complex mode, double shift) {}

    private static double distance(Complex point, List<Complex> set) {
        return set.stream().mapToDouble(other -> other.minus(point).abs()).min().orElseThrow();
    }
}

package org.mateq.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.NoSolutionException;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;

/** Finds a mode that no feedback can stabilize. */
public final class Reachability {
    private static final int SUSPECTS = 6;

    private static final double NULL_ENTRY = 1e-13;
    private static final double CANCELLED = 1e-10;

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
            Complex mode = Rounding.tidy(suspect.mode(), scale);
            boolean onBoundary = time.margin(suspect.mode()) >= -noise;
            if (isUnreachable(pencil, inputs, onBoundary ? time.nearestOnBoundary(mode) : mode, size)) {
                String state = onBoundary ? " lies on " + time.boundary() : " is unstable";
                throw new NoSolutionException("mode " + (onBoundary ? time.nearestOnBoundary(mode) : mode) + state
                        + " and B cannot reach it");
            }
        }
    }

    /**
     * A small singular value may come from a small row. The evidence is a left null vector that stays one when each
     * entry of the data is taken at its own size.
     */
    private static boolean isUnreachable(Pencil pencil, Matrix inputs, Complex mode, double size) {
        Matrix hautus = pencil.a().minus(pencil.e().times(mode)).beside(inputs);
        Svd svd = Svd.of(hautus);
        int last = pencil.order() - 1;
        if (svd.values()[last] > 16 * Rounding.EPSILON * size) {
            return false;
        }
        Matrix vector = svd.u().columnRange(last, last + 1);
        Matrix moduli = vector.abs();
        double[] significant = IntStream.rangeClosed(0, last)
                .mapToDouble(i -> moduli.get(i, 0) > NULL_ENTRY ? 1 : 0)
                .toArray();
        Matrix left = vector.scaledRows(significant).adjoint();
        Matrix terms = left.abs()
                .times(pencil.a().abs().plus(mode.abs(), pencil.e().abs()).beside(inputs.abs()));
        double atMode = mode.abs() * left.abs().times(pencil.e().abs()).maxNorm();
        if (atMode > 0 && Rounding.EPSILON * terms.columnRange(0, last + 1).maxNorm() > 1e-3 * atMode) {
            // Rounding A hides the mode, and any other would pass the test as well.
            return false;
        }
        Matrix excess = left.times(hautus).abs().plus(-CANCELLED, terms);
        return Arrays.stream(excess.toColumnMajor()).allMatch(entry -> entry <= 0);
    }

    private record Suspect(Complex mode, double shift) {}

    private static double distance(Complex point, List<Complex> set) {
        return set.stream().mapToDouble(other -> other.minus(point).abs()).min().orElseThrow();
    }
}

package org.mateq.parametric;

import java.util.ArrayList;
import java.util.List;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.parametric.SymmetricTerms.Term;

/** The Frobenius norm of {@code B - sum Ki V W' Gi} over that of B, without ever holding a matrix of that size. */
final class GalerkinResidual {
    private static final int PROBES = 8;
    private static final int TILE_COLUMNS = 256;

    private final Energy energy;
    private final Matrix probes;
    private final double scale;

    private final double[] weights;

    GalerkinResidual(Energy energy) {
        this(energy, Vectors.ones(energy.b().left().rows()));
    }

    /** With each equation multiplied by its weight. */
    GalerkinResidual(Energy energy, double[] weights) {
        this.energy = energy;
        this.weights = weights;
        probes = Entries.probe(energy.b().right().rows(), PROBES);
        scale = energy.b().scaledRows(weights).norm();
    }

    /** From a few random probes; seldom out by more than a fifth. */
    double estimate(Factors u) {
        return Rounding.ratio(
                energy.residualTimes(u, probes).scaledRows(weights).norm() / Math.sqrt(PROBES), scale);
    }

    /** From {@code [f, -Ki V] [g, Gi W]'}, a few columns at a time. */
    double exact(Factors u) {
        List<Matrix> left = leftFactors(u.left());
        int columns = u.right().rows();
        int width = Math.clamp(4_000_000 / left.getFirst().rows(), 1, TILE_COLUMNS);
        double[] norms = new double[Math.ceilDiv(columns, width)];
        Parallel.forEach(
                norms.length, i -> norms[i] = tile(left, u.right(), i * width, Math.min(columns, (i + 1) * width)));
        return Rounding.ratio(Vectors.norm(norms), scale);
    }

    /** Each {@code Ki V} and then f or, if together they are thin, their coordinates in an orthonormal basis. */
    private List<Matrix> leftFactors(Matrix v) {
        int terms = energy.k().terms().size();
        Require.memory(2.0 * terms * v.rows() * v.columns(), "the residual at rank " + v.columns());
        List<Matrix> parts =
                new ArrayList<>(energy.k().each(term -> term.matrix().adjointTimes(v)));
        parts.add(energy.b().left());
        if (Units.spreadOf(weights) > 1) {
            parts.replaceAll(part -> part.scaledRows(weights));
        }
        int width = parts.stream().mapToInt(Matrix::columns).sum();
        if (4L * width > Math.min(v.rows(), probes.rows())) {
            return parts;
        }
        Matrix triangle = Tall.triangle(Matrix.sideBySide(parts));
        for (int i = 0; i <= terms; i++) {
            parts.set(i, triangle.columnRange(i * v.columns(), i < terms ? (i + 1) * v.columns() : width));
        }
        return parts;
    }

    private double tile(List<Matrix> left, Matrix w, int from, int to) {
        Block tile = Storage.copy(
                left.getLast().times(energy.b().right().rowRange(from, to).adjoint()));
        for (int i = 0; i < left.size() - 1; i++) {
            Term term = Term.of(energy.g().terms().get(i).matrix(), from, to);
            Block part = Storage.view(left.get(i).times(term.image(w).adjoint()));
            for (int j = 0; j < part.columns(); j++) {
                subtract(
                        part.data(),
                        part.index(0, j),
                        tile.data(),
                        tile.index(0, term.support()[j] - from),
                        tile.rows());
            }
        }
        return Vectors.norm(tile.data());
    }

    private static void subtract(double[] source, int read, double[] target, int write, int length) {
        for (int i = 0; i < length; i++) {
            target[write + i] -= source[read + i];
        }
    }
}

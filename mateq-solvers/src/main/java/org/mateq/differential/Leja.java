package org.mateq.differential;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.LejaEngine;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/** The exponential by Newton interpolation at Leja points, after the spectrum has been mapped onto [-2, 2]. */
final class Leja implements Exponential {
    private static final double[] POINTS = points(320);
    /** The longest substep, times the scale. A real spectrum has no hump to fear, and long steps need fewer terms. */
    private static final double SYMMETRIC_REACH = 400;

    private static final double GENERAL_REACH = 25;
    private static final double IMAGINARY_REACH = 4;
    private static final double MOST_SUBSTEPS = 1e6;
    private static final int TAYLOR_TERMS = 60;
    private static final int CHECK_EVERY = 4;

    private final double centre;
    private final double scale;
    private final double height;
    private final NewtonKernel kernel;
    private final Map<Double, Series> known = new HashMap<>();

    /** After term k, the error is at most {@code remainders[k]} times the norm of that term's block. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Series(double[] coefficients, double[] remainders) {}

    Leja(Generator generator) {
        this(generator, null);
    }

    Leja(Generator generator, @Nullable LejaEngine device) {
        Generator.Bounds bounds = generator.bounds();
        centre = (bounds.left() + bounds.right()) / 2;
        height = bounds.height();
        double spread = Math.max((bounds.right() - bounds.left()) / 4, height / 2);
        scale = Math.max(spread, Math.max(1e-8 * Math.abs(centre), 1e-150));
        kernel = NewtonKernel.of(generator, centre, scale, device);
    }

    /** About how many products a column takes. */
    double products(double t) {
        double substeps = substeps(t);
        return substeps * (10 + 11 * Math.sqrt(t * scale / substeps));
    }

    private double substeps(double t) {
        double reach = height <= 1e-10 * scale ? SYMMETRIC_REACH : GENERAL_REACH;
        // Growth that the bounds allow but the plant lacks would be paid for in cancellation.
        double limited = Math.max(height, centre + 2 * scale);
        return Math.max(1, Math.ceil(t * Math.max(scale / reach, limited / IMAGINARY_REACH)));
    }

    @Override
    public Matrix apply(Matrix block, double t, double[] tolerances) {
        if (substeps(t) > MOST_SUBSTEPS) {
            throw new Breakdown("the plant is too stiff for Leja interpolation; use the Krylov exponential");
        }
        int substeps = (int) substeps(t);
        Series series = known.computeIfAbsent(t / substeps, this::series);
        int width = Math.min(kernel.width(), block.columns());
        Matrix[] panels = new Matrix[Math.ceilDiv(block.columns(), width)];
        Parallel.forEach(panels.length, p -> {
            int end = Math.min(block.columns(), (p + 1) * width);
            double tolerance = Arrays.stream(tolerances, p * width, end).min().orElseThrow() / substeps;
            double first = series.coefficients[0];
            NewtonKernel.Recurrence recurrence = kernel.start(block.columnRange(p * width, end), first);
            interpolate(recurrence, series, tolerance);
            for (int step = 1; step < substeps; step++) {
                recurrence = kernel.restart(recurrence, first);
                interpolate(recurrence, series, tolerance);
            }
            panels[p] = recurrence.sum();
        });
        return Matrix.sideBySide(List.of(panels));
    }

    @Override
    public void release() {
        kernel.release();
    }

    private static void interpolate(NewtonKernel.Recurrence recurrence, Series series, double tolerance) {
        Parallel.stopIfInterrupted();
        double size = recurrence.termNorm();
        Factors.requireFinite(size);
        double target = Math.max(tolerance, 1e-17 * size);
        for (int k = 1; k < POINTS.length; k++) {
            recurrence.advance(POINTS[k - 1], series.coefficients[k]);
            boolean near = k % CHECK_EVERY == 0 && series.remainders[k] * size <= 1e3 * target;
            if (near && series.remainders[k] * recurrence.termNorm() <= target) {
                return;
            }
        }
        throw new Breakdown("Leja interpolation did not converge; use the Krylov exponential");
    }

    /** Divided differences of the exponential grow with each node, so the right end of the interval bounds them. */
    private Series series(double tau) {
        double[] withEnd =
                DoubleStream.concat(DoubleStream.of(2), Arrays.stream(POINTS)).toArray();
        return new Series(dividedDifferences(POINTS, tau), dividedDifferences(withEnd, tau));
    }

    /** The first column of the exponential of a bidiagonal matrix, by sums of positive terms that cannot cancel. */
    private double[] dividedDifferences(double[] nodes, double tau) {
        int pieces = (int) Math.ceil(Math.max(1, tau * scale));
        double theta = tau * scale / pieces;
        double decay = Math.exp(tau * centre / pieces - 2 * theta);
        double[] column = new double[nodes.length];
        column[0] = 1;
        for (int piece = 0; piece < pieces; piece++) {
            double[] term = column.clone();
            for (int k = 1; k <= TAYLOR_TERMS; k++) {
                for (int i = nodes.length - 1; i >= 0; i--) {
                    term[i] = theta / k * ((nodes[i] + 2) * term[i] + (i > 0 ? term[i - 1] : 0));
                    column[i] += term[i];
                }
            }
            for (int i = 0; i < nodes.length; i++) {
                column[i] *= decay;
            }
        }
        return column;
    }

    /** Each point is as far as can be from those before it, by the product of the distances. */
    private static double[] points(int count) {
        int candidates = 16 * count;
        double[] grid = new double[candidates + 1];
        double[] products = new double[candidates + 1];
        Arrays.setAll(grid, i -> 2 * Math.cos(Math.PI * i / candidates));
        Arrays.fill(products, 1);
        double[] points = new double[count];
        points[0] = 2;
        for (int k = 1; k < count; k++) {
            int best = 0;
            for (int i = 0; i <= candidates; i++) {
                products[i] *= Math.abs(grid[i] - points[k - 1]);
                best = products[i] > products[best] ? i : best;
            }
            points[k] = grid[best];
        }
        return points;
    }
}

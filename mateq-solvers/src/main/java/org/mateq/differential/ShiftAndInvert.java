package org.mateq.differential;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.MatrixExponential;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.Arnoldi;

/**
 * The exponential from the Krylov space of {@code (I - gamma F)^-1}, after van den Eshof and Hochbruck. Each column has
 * its own space, but the columns of a panel share their solves.
 */
final class ShiftAndInvert implements Exponential {
    private static final int PANEL = 8;
    private static final int USUAL_SPACE = 12;
    private static final int LARGEST_SPACE = 48;
    private static final int MOST_HALVINGS = 12;
    private static final int KEPT_FACTORS = 4;

    private static final int EARLY_HALVINGS = 4;
    private static final double EARLY_AGREEMENT = 1e-2;
    /** Rounding in the solves keeps two approximations from agreeing better than this. */
    private static final double ATTAINABLE = 1e-13;

    private final Generator generator;
    private final Map<Double, UnaryOperator<Matrix>> resolvents = new LinkedHashMap<>();

    ShiftAndInvert(Generator generator) {
        this.generator = generator;
    }

    @Override
    public Matrix apply(Matrix block, double t, double[] tolerances) {
        return apply(block, t, tolerances, 0);
    }

    private Matrix apply(Matrix block, double t, double[] tolerances, int halvings) {
        // About t / 10, rounded so that similar steps share a factorization, and kept off round eigenvalues.
        double gamma = Math.scalb(1.0137, Math.getExponent(t / 8));
        if (!resolvents.containsKey(gamma) && resolvents.size() == KEPT_FACTORS) {
            resolvents.remove(resolvents.keySet().iterator().next());
        }
        UnaryOperator<Matrix> resolvent = resolvents.computeIfAbsent(gamma, generator::resolvent);
        Matrix[] columns = new Matrix[block.columns()];
        boolean[] converged = new boolean[columns.length];
        Parallel.forEach(Math.ceilDiv(columns.length, PANEL), p -> {
            List<Space> spaces = IntStream.range(p * PANEL, Math.min(columns.length, (p + 1) * PANEL))
                    .mapToObj(j -> new Space(block.columnRange(j, j + 1), t / gamma, tolerances[j]))
                    .toList();
            grow(spaces, resolvent);
            for (int j = 0; j < spaces.size(); j++) {
                columns[p * PANEL + j] = spaces.get(j).result();
                converged[p * PANEL + j] = spaces.get(j).converged;
            }
        });
        if (IntStream.range(0, columns.length).allMatch(j -> converged[j])) {
            return Matrix.sideBySide(List.of(columns));
        }
        if (halvings == MOST_HALVINGS) {
            throw new Breakdown("the Krylov exponential did not converge; take shorter steps");
        }
        return apply(apply(block, t / 2, tolerances, halvings + 1), t / 2, tolerances, halvings + 1);
    }

    private static void grow(List<Space> spaces, UnaryOperator<Matrix> resolvent) {
        for (int size = 0; size < LARGEST_SPACE; size++) {
            List<Space> open = spaces.stream().filter(space -> !space.converged).toList();
            if (open.isEmpty()) {
                return;
            }
            Matrix images = resolvent.apply(Matrix.sideBySide(
                    open.stream().map(space -> space.arnoldi.newest()).toList()));
            for (int j = 0; j < open.size(); j++) {
                open.get(j).extend(images.columnRange(j, j + 1));
            }
        }
    }

    /** The Krylov space of one column, and the coordinates of its exponential there. */
    private static final class Space {
        private final Arnoldi arnoldi;
        private final double length;
        private final double timeOverShift;
        private final double tolerance;
        private Matrix coordinates = Matrix.zeros(0, 1);
        private Matrix earlyCoordinates = coordinates;
        private boolean converged;

        Space(Matrix column, double timeOverShift, double absoluteTolerance) {
            this.timeOverShift = timeOverShift;
            length = column.norm();
            Factors.requireFinite(length);
            tolerance = Math.max(ATTAINABLE, absoluteTolerance / length);
            converged = length < Double.MIN_NORMAL;
            arnoldi = new Arnoldi(column, USUAL_SPACE);
        }

        void extend(Matrix image) {
            boolean invariant = arnoldi.extend(image);
            int size = arnoldi.size();
            if (invariant || size % 2 == 0) {
                Matrix inverse = Lu.of(arnoldi.projection().rowRange(0, size)).inverse();
                Matrix flow = MatrixExponential.of(
                        Matrix.identity(size).minus(inverse).times(Math.scalb(timeOverShift, -EARLY_HALVINGS)));
                Matrix early = flow.columnRange(0, 1);
                for (int k = 0; k < EARLY_HALVINGS; k++) {
                    flow = flow.times(flow);
                }
                // Too small a space damps an oscillation to nothing, so two of them may agree at t and both be wrong.
                boolean settled = change(early, earlyCoordinates) <= EARLY_AGREEMENT
                        && change(flow.columnRange(0, 1), coordinates) <= tolerance;
                converged = invariant || (size > 2 && settled);
                earlyCoordinates = early;
                coordinates = flow.columnRange(0, 1);
            }
        }

        private static double change(Matrix now, Matrix before) {
            Matrix padded = before.above(Matrix.zeros(now.rows() - before.rows(), 1));
            return now.minus(padded).norm() / Math.max(1, now.norm());
        }

        Matrix result() {
            return arnoldi.combine(coordinates.times(length));
        }
    }
}

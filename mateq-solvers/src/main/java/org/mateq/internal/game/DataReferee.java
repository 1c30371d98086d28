package org.mateq.internal.game;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.Svd;

/**
 * Evaluates policies from the moments of one experiment. By Ito's formula each interval gives a linear equation in X
 * and the blocks that the gains are read from, and these equations are solved by least squares.
 */
public final class DataReferee implements Game.Referee {
    private static final double RANK_TOLERANCE = 1e-11;
    private static final int MOST_HALVINGS = 20;

    private final List<Moments> intervals;
    private final int n;
    private final int m;
    private final int disturbances;

    /** The condition number is that of the system with its columns scaled to length 1, and the misfit is relative. */
    public record Fit(Game.Value value, double condition, double misfit) {}

    public DataReferee(List<Moments> intervals, int controls) {
        this.intervals = intervals;
        n = intervals.getFirst().change().rows();
        m = controls;
        disturbances = intervals.getFirst().integral().rows() - n - m;
    }

    public static int unknowns(int n, int m, int disturbances) {
        return triangle(n) + n * (m + disturbances) + triangle(m);
    }

    @Override
    public Game.Value evaluate(Game.Gains gains, Matrix weight) {
        return fit(gains, weight).value;
    }

    /** Without a model no new control can be searched for, so the disturbance goes only as far as this one bears. */
    @Override
    public Optional<Game.Gains> admit(Game.Gains last, Matrix disturbance) {
        Matrix trial = disturbance;
        for (int k = 0; k < MOST_HALVINGS; k++) {
            Game.Gains gains = new Game.Gains(last.control(), trial);
            if (isStable(gains)) {
                return Optional.of(gains);
            }
            trial = trial.plus(last.disturbance()).times(0.5);
        }
        return Optional.empty();
    }

    /** A loop is mean-square stable exactly if its cost under a definite weight is definite. This one treats all states alike. */
    public boolean isStable(Game.Gains gains) {
        double[] energies = new double[n];
        Arrays.setAll(
                energies,
                i -> intervals.stream()
                        .mapToDouble(moments -> moments.integral().get(i, i))
                        .sum());
        return Cholesky.isPositiveDefinite(
                evaluate(gains, Matrix.diagonal(Units.inverse(energies))).x());
    }

    public Fit fit(Game.Gains gains, Matrix weight) {
        Matrix system =
                Matrix.of(intervals.stream().map(moments -> row(moments, gains)).toArray(double[][]::new));
        Matrix costs = Matrix.generate(
                system.rows(),
                1,
                (i, _) -> -weight.dot(intervals.get(i).integral().submatrix(0, n, 0, n)));
        double[] scales = Arrays.stream(Entries.columnNorms(system))
                .map(length -> length > 0 ? 1 / length : 0)
                .toArray();
        Svd svd = Svd.of(system.scaledColumns(scales));
        double[] values = svd.values();
        long rank = Arrays.stream(values)
                .filter(value -> value > RANK_TOLERANCE * values[0])
                .count();
        if (rank < system.columns()) {
            throw new BadInputException("the data have rank " + rank + ", but there are " + system.columns()
                    + " unknowns; probe u and v at more frequencies");
        }
        double[] inverses = Arrays.stream(values).map(value -> 1 / value).toArray();
        Matrix unknowns =
                svd.v().scaled(scales, inverses).times(svd.u().adjoint().times(costs));
        double misfit = Rounding.ratio(system.times(unknowns).minus(costs).norm(), costs.norm());
        return new Fit(valueOf(unknowns.toColumnMajor()), values[0] / values[values.length - 1], misfit);
    }

    /** The coefficients of X, of the slopes for u and v, and of the curvature. */
    private double[] row(Moments moments, Game.Gains gains) {
        Matrix states = moments.integral().submatrix(0, n, 0, n);
        Matrix inputs = moments.integral().submatrix(n, n + m + disturbances, 0, n);
        Matrix slopes = inputs.plusProduct(gains.control().above(gains.disturbance()), states)
                .times(-2);
        Matrix curvature = gains.control()
                .times(states)
                .times(gains.control().adjoint())
                .minus(moments.integral().submatrix(n, n + m, n, n + m));
        return Stream.of(folded(moments.change()), slopes.toColumnMajor(), folded(curvature))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private Game.Value valueOf(double[] unknowns) {
        int end = unknowns.length - triangle(m);
        Matrix slopes = Matrix.ofColumnMajor(m + disturbances, n, Arrays.copyOfRange(unknowns, triangle(n), end));
        return new Game.Value(
                unfolded(unknowns, 0, n),
                slopes.rowRange(0, m),
                slopes.rowRange(m, slopes.rows()),
                unfolded(unknowns, end, m));
    }

    /** The coefficients of the upper triangle of a symmetric unknown, in its inner product with this matrix. */
    private static double[] folded(Matrix matrix) {
        double[] coefficients = new double[triangle(matrix.rows())];
        matrix.forEach((i, j, value, _) -> coefficients[place(i, j)] += value);
        return coefficients;
    }

    private static Matrix unfolded(double[] unknowns, int offset, int order) {
        return Matrix.generate(order, order, (i, j) -> unknowns[offset + place(i, j)]);
    }

    private static int place(int i, int j) {
        return triangle(Math.max(i, j)) + Math.min(i, j);
    }

    private static int triangle(int order) {
        return order * (order + 1) / 2;
    }
}

package org.mateq.cli.pde;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.ColourMap;
import org.mateq.cli.plot.Picture;
import org.mateq.linalg.Matrix;
import org.mateq.parametric.SweepSolution;

/** The pictures of {@code galerkin} and {@code sweep}. */
final class ParametricPictures {
    private ParametricPictures() {}

    /** As fields if the unknowns have places in the plane, and otherwise in their order. */
    static Picture moments(Matrix mean, Matrix variance, Matrix places) {
        return Picture.sideBySide(List.of(field("Mean", mean, places), field("Variance", variance, places)));
    }

    private static Picture field(String title, Matrix values, Matrix places) {
        double area = places.rows() == 0 ? 0 : width(places, 0) * width(places, 1);
        if (area == 0) {
            return new Chart(title, "unknown", "").add(title, Chart.Mark.LINE, values.toColumnMajor());
        }
        // Squares of this size tile a regular grid.
        double half = Math.sqrt(area) / (Math.sqrt(places.rows()) - 1) / 2;
        ColourMap map = new ColourMap(title, "at " + places.rows() + " nodes");
        for (int i = 0; i < places.rows(); i++) {
            double x = places.get(i, 0);
            double y = places.get(i, 1);
            map.add(
                    new double[] {x - half, x + half, x + half, x - half},
                    new double[] {y - half, y - half, y + half, y + half},
                    values.get(i, 0));
        }
        return map;
    }

    /** The first output of each sample, if there is one, and its residual. A reading has a row for each sample. */
    static Picture samples(SweepSolution solution, List<Matrix> readings) {
        if (readings.isEmpty()) {
            return residuals(solution);
        }
        Chart output = new Chart("First output", "sample", "C x")
                .add(
                        "output",
                        Chart.Mark.POINTS,
                        readings.getLast().columnRange(0, 1).toColumnMajor());
        return Picture.sideBySide(List.of(output, residuals(solution)));
    }

    /** The band that the first output of all samples fills, with a reading for each step. */
    static Picture inTime(SweepSolution solution, List<Matrix> readings, double duration) {
        if (readings.isEmpty()) {
            return residuals(solution);
        }
        double[] times = IntStream.rangeClosed(1, readings.size())
                .mapToDouble(step -> duration * step / readings.size())
                .toArray();
        Chart band = new Chart("First output over all samples", "time", "C x")
                .add("mean", Chart.Mark.LINE, times, course(readings, DoubleSummaryStatistics::getAverage))
                .add("greatest", Chart.Mark.DASHES, times, course(readings, DoubleSummaryStatistics::getMax))
                .add("least", Chart.Mark.DASHES, times, course(readings, DoubleSummaryStatistics::getMin));
        return Picture.sideBySide(List.of(band, residuals(solution)));
    }

    private static Picture residuals(SweepSolution solution) {
        return new Chart("Residuals at rank " + solution.rank(), "sample", "relative residual")
                .logY()
                .add("residual", Chart.Mark.POINTS, solution.residuals().toColumnMajor());
    }

    private static double[] course(List<Matrix> readings, ToDoubleFunction<DoubleSummaryStatistics> figure) {
        return readings.stream()
                .map(reading -> summary(reading, 0))
                .mapToDouble(figure)
                .toArray();
    }

    private static double width(Matrix places, int axis) {
        return summary(places, axis).getMax() - summary(places, axis).getMin();
    }

    private static DoubleSummaryStatistics summary(Matrix matrix, int column) {
        return Arrays.stream(matrix.columnRange(column, column + 1).toColumnMajor())
                .summaryStatistics();
    }
}

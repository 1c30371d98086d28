package org.mateq.cli.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.Progress;
import org.mateq.Report;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The pictures that several commands draw. */
public final class Pictures {
    private static final int MOST_CELLS = 120;
    private static final double SMALLEST_SHOWN = 1e-12;

    private Pictures() {}

    /** The error at each step, with a series for each stage. */
    public static Picture convergence(Report report) {
        Chart chart =
                new Chart("Convergence of " + report.method(), "step", "relative residual, or estimated error").logY();
        for (String stage :
                report.history().stream().map(Progress::stage).distinct().toList()) {
            List<Progress> steps = report.history().stream()
                    .filter(step -> step.stage().equals(stage))
                    .toList();
            double[] numbers = steps.stream().mapToDouble(Progress::iteration).toArray();
            chart.add(
                    stage,
                    Chart.Mark.LINE_AND_POINTS,
                    numbers,
                    steps.stream().mapToDouble(Progress::error).toArray());
        }
        return chart;
    }

    public static Picture inThePlane(String title, Matrix eigenvalues) {
        return new Chart(title, "real part", "imaginary part")
                .add(
                        "eigenvalues",
                        Chart.Mark.POINTS,
                        eigenvalues.real().toColumnMajor(),
                        eigenvalues.imaginary().toColumnMajor());
    }

    /** Poles in the complex plane, with the boundary of the stable region. */
    public static Picture poles(List<Complex> poles, boolean discrete) {
        double[] real = poles.stream().mapToDouble(Complex::real).toArray();
        double[] imaginary = poles.stream().mapToDouble(Complex::imaginary).toArray();
        Chart chart = new Chart("Closed-loop poles", "real part", "imaginary part")
                .add("poles", Chart.Mark.POINTS, real, imaginary);
        if (discrete) {
            double[] angles =
                    IntStream.rangeClosed(0, 360).mapToDouble(Math::toRadians).toArray();
            return chart.square()
                    .add(
                            "unit circle",
                            Chart.Mark.DASHES,
                            Arrays.stream(angles).map(Math::cos).toArray(),
                            Arrays.stream(angles).map(Math::sin).toArray());
        }
        double highest = Arrays.stream(imaginary).map(Math::abs).max().orElse(0);
        double reach = highest > 0 ? 1.1 * highest : 1;
        return chart.add("imaginary axis", Chart.Mark.DASHES, new double[] {0, 0}, new double[] {-reach, reach});
    }

    /** The size of the entries of a matrix; a cell of a large one shows the largest entry in it. */
    public static Picture entries(String name, StoredMatrix matrix) {
        int height = Math.max(1, Math.ceilDiv(matrix.rows(), MOST_CELLS));
        int width = Math.max(1, Math.ceilDiv(matrix.columns(), MOST_CELLS));
        double[][] largest = new double[Math.ceilDiv(matrix.rows(), height)][Math.ceilDiv(matrix.columns(), width)];
        matrix.forEach((i, j, real, imaginary) ->
                largest[i / height][j / width] = Math.max(largest[i / height][j / width], Math.hypot(real, imaginary)));
        double top =
                Arrays.stream(largest).flatMapToDouble(Arrays::stream).max().orElse(0);
        String caption =
                matrix.rows() + " rows from top to bottom, " + matrix.columns() + " columns from left to right";
        ColourMap map = new ColourMap("log10 of the size of the entries of " + name, caption).stretched();
        for (int i = 0; i < largest.length; i++) {
            for (int j = 0; j < largest[i].length; j++) {
                double exponent =
                        largest[i][j] == 0 ? Double.NaN : Math.log10(Math.max(largest[i][j], SMALLEST_SHOWN * top));
                map.add(new double[] {j, j + 1, j + 1, j}, new double[] {-i, -i, -i - 1, -i - 1}, exponent);
            }
        }
        return map;
    }
}

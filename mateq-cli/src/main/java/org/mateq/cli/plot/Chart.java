package org.mateq.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Lines and points against two axes. Values that an axis cannot show, such as 0 on a logarithmic one, are left out. */
public final class Chart implements Picture {
    /** Okabe and Ito's colours, which stay distinct for colour-blind readers. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    public enum Mark {
        LINE,
        DASHES,
        POINTS,
        LINE_AND_POINTS
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Series(String name, Mark mark, double[] x, double[] y) {}

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private boolean logX;
    private boolean logY;
    private boolean square;

    public Chart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public Chart logX() {
        logX = true;
        return this;
    }

    public Chart logY() {
        logY = true;
        return this;
    }

    /** Keeps a circle round, where both axes have the same range. */
    Chart square() {
        square = true;
        return this;
    }

    public Chart add(String name, Mark mark, double[] x, double[] y) {
        series.add(new Series(name, mark, x, y));
        return this;
    }

    /** Values against their places, counted from 1. */
    public Chart add(String name, Mark mark, double[] y) {
        return add(
                name, mark, IntStream.rangeClosed(1, y.length).asDoubleStream().toArray(), y);
    }

    @Override
    public void paint(Graphics2D canvas, int width, int height) {
        // A logarithmic axis of less than two decades would have hardly a round number on it.
        logX = logX && spansDecades(Series::x);
        logY = logY && spansDecades(Series::y);
        XYChart chart = new XYChart(square ? height - 10 : width, height);
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        double unit = logY ? 1 : unitOfY();
        series.forEach(each -> draw(each, chart, unit));
        XYStyler style = chart.getStyler();
        if (chart.getSeriesMap().isEmpty()) {
            chart.setTitle(title + " (nothing to show)");
            chart.addSeries("none", new double[] {1}, new double[] {1}).setMarker(SeriesMarkers.NONE);
        }
        style.setPlotGridLinesColor(new Color(0xE4E4E4)).setPlotGridLinesStroke(new BasicStroke(1));
        style.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);

        style.setMarkerSize(6).setLegendVisible(chart.getSeriesMap().size() > 1);
        DoubleSummaryStatistics across = range(chart, XYSeries::getXData);
        DoubleSummaryStatistics up = range(chart, XYSeries::getYData);
        style.setxAxisTickLabelsFormattingFunction(logX ? Chart::power : Chart::tick);
        style.setyAxisTickLabelsFormattingFunction(logY ? Chart::power : value -> tick(value * unit));
        style.setXAxisTickMarkSpacingHint(Math.max(80, logX || countsAcross() ? unitLength(width, across) : 0));
        style.setYAxisTickMarkSpacingHint(Math.max(50, logY ? unitLength(height, up) : 0));
        // XChart puts its ticks on evenly spaced data, however odd the values; one unseen point prevents that.
        XYSeries unseen = chart.addSeries(" ", new double[] {within(across)}, new double[] {within(up)});
        unseen.setMarker(SeriesMarkers.NONE).setShowInLegend(false);
        style.setLegendPosition(Styler.LegendPosition.OutsideS).setLegendLayout(Styler.LegendLayout.Horizontal);
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, width, height);
        canvas.translate((width - chart.getWidth()) / 2, 0);
        chart.paint(canvas, chart.getWidth(), height);
    }

    private boolean spansDecades(Function<Series, double[]> values) {
        DoubleSummaryStatistics range = series.stream()
                .map(values)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> fits(value, true))
                .summaryStatistics();
        return range.getMax() > 100 * range.getMin();
    }

    /** XChart finds no ticks for tiny values, so they are drawn in units of a power of ten. */
    private double unitOfY() {
        double largest = series.stream()
                .flatMapToDouble(each -> Arrays.stream(each.y))
                .map(Math::abs)
                .filter(value -> fits(value, true))
                .max()
                .orElse(1);
        return Math.pow(10, Math.floor(Math.log10(largest)));
    }

    private boolean countsAcross() {
        return series.stream().flatMapToDouble(each -> Arrays.stream(each.x)).allMatch(x -> x >= 1 && isWhole(x));
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) < 1e-9;
    }

    /** At most six digits, with an exponent only where it is shorter. */
    private static String tick(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent > -4 && exponent < 5
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    private void draw(Series each, XYChart chart, double unit) {
        int[] shown = IntStream.range(0, each.x.length)
                .filter(i -> fits(each.x[i], logX) && fits(each.y[i], logY))
                .toArray();
        if (shown.length == 0) {
            return;
        }
        Color colour = new Color(COLOURS[chart.getSeriesMap().size() % COLOURS.length]);
        double[] heights =
                Arrays.stream(pick(each.y, shown, logY)).map(y -> y / unit).toArray();
        XYSeries drawn = chart.addSeries(each.name, pick(each.x, shown, logX), heights);
        boolean points = each.mark == Mark.POINTS || each.mark == Mark.LINE_AND_POINTS || shown.length == 1;
        drawn.setMarker(points ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                .setMarkerColor(colour)
                .setLineColor(colour);
        float[] dashes = each.mark == Mark.DASHES ? new float[] {6, 4} : null;
        drawn.setLineStyle(new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        // XChart starts the dashes anew at every point, unless the line is smooth.
        drawn.setSmooth(each.mark == Mark.DASHES && shown.length > 50);
        if (each.mark == Mark.POINTS) {
            drawn.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
        }
    }

    private static boolean fits(double value, boolean logarithmic) {
        return Double.isFinite(value) && (!logarithmic || value > 1e-300);
    }

    /** XChart's own logarithmic axes take no custom labels, so logarithms are drawn on a linear axis. */
    private static double[] pick(double[] values, int[] places, boolean logarithmic) {
        return Arrays.stream(places)
                .mapToDouble(i -> logarithmic ? Math.log10(values[i]) : values[i])
                .toArray();
    }

    private static DoubleSummaryStatistics range(XYChart chart, Function<XYSeries, double[]> values) {
        return chart.getSeriesMap().values().stream()
                .map(values)
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
    }

    private static double within(DoubleSummaryStatistics range) {
        return range.getMin() + (range.getMax() - range.getMin()) / Math.PI;
    }

    /** The least spacing of ticks that puts them on whole numbers, or on whole decades. */
    private static int unitLength(int pixels, DoubleSummaryStatistics range) {
        return (int) (pixels / Math.max(2, range.getMax() - range.getMin()));
    }

    private static String power(double exponent) {
        return tick(new BigDecimal(Math.pow(10, exponent))
                .round(new MathContext(isWhole(exponent) ? 1 : 2))
                .doubleValue());
    }
}

package org.mateq.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Polygons in the plane, each coloured by a value, beside a colour bar. The y axis points up. */
public final class ColourMap implements Picture {
    /** Stops of the viridis scale, which is even in lightness. */
    private static final int[] STOPS = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};

    private static final int MARGIN = 45;
    private static final int BAR_SPACE = 110;
    private static final int BAR_STEPS = 64;

    private record Patch(Path2D outline, double value) {}

    private final String title;
    private final String caption;
    private final List<Patch> patches = new ArrayList<>();
    private boolean stretched;
    private List<Patch> alsoOnScale = List.of();

    public ColourMap(String title, String caption) {
        this.title = title;
        this.caption = caption;
    }

    /** Fills the picture, instead of keeping one scale on both axes. */
    ColourMap stretched() {
        stretched = true;
        return this;
    }

    /** Gives both maps one scale of colours. */
    public void shareScaleWith(ColourMap other) {
        alsoOnScale = other.patches;
        other.alsoOnScale = patches;
    }

    /** Adds the polygon with these corners, unless its value is not finite. */
    public ColourMap add(double[] x, double[] y, double value) {
        Path2D outline = new Path2D.Double();
        outline.moveTo(x[0], y[0]);
        for (int i = 1; i < x.length; i++) {
            outline.lineTo(x[i], y[i]);
        }
        outline.closePath();
        if (Double.isFinite(value)) {
            patches.add(new Patch(outline, value));
        }
        return this;
    }

    @Override
    public void paint(Graphics2D canvas, int width, int height) {
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, width, height);
        canvas.setColor(Color.BLACK);
        canvas.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 14));
        canvas.drawString(title, MARGIN, 28);
        canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        canvas.drawString(patches.isEmpty() ? "nothing to show" : caption, MARGIN, height - 18);
        if (patches.isEmpty()) {
            return;
        }
        DoubleSummaryStatistics values = Stream.concat(patches.stream(), alsoOnScale.stream())
                .mapToDouble(Patch::value)
                .summaryStatistics();
        double range = values.getMax() - values.getMin();
        AffineTransform toPage = fit(width - MARGIN - BAR_SPACE, height - 2 * MARGIN);
        for (Patch patch : patches) {
            Path2D shape = new Path2D.Double(patch.outline, toPage);
            canvas.setColor(colour(range > 0 ? (patch.value - values.getMin()) / range : 0.5));
            canvas.fill(shape);
            // Smoothed edges would otherwise show as a mesh of pale seams.
            canvas.draw(shape);
        }
        paintBar(canvas, width - BAR_SPACE + 20, height - 2 * MARGIN, values.getMin(), range);
    }

    private AffineTransform fit(int width, int height) {
        Rectangle2D bounds = patches.getFirst().outline.getBounds2D();
        patches.forEach(patch -> bounds.add(patch.outline.getBounds2D()));
        double across = width / bounds.getWidth();
        double down = height / bounds.getHeight();
        AffineTransform toPage = AffineTransform.getTranslateInstance(MARGIN + width / 2.0, MARGIN + height / 2.0);
        toPage.scale(stretched ? across : Math.min(across, down), stretched ? -down : -Math.min(across, down));
        toPage.translate(-bounds.getCenterX(), -bounds.getCenterY());
        return toPage;
    }

    private static void paintBar(Graphics2D canvas, int left, int height, double least, double range) {
        double step = (double) height / BAR_STEPS;
        for (int i = 0; i < BAR_STEPS; i++) {
            canvas.setColor(colour(range > 0 ? 1 - (i + 0.5) / BAR_STEPS : 0.5));
            canvas.fill(new Rectangle2D.Double(left, MARGIN + i * step, 16, step + 1));
        }
        canvas.setColor(Color.BLACK);
        for (int i = 0; i <= 4; i++) {
            canvas.drawString(
                    String.format(Locale.ROOT, "%.3g", least + range * i / 4),
                    left + 21,
                    MARGIN + 5 + height * (4 - i) / 4);
        }
    }

    private static Color colour(double share) {
        double place = share * (STOPS.length - 1);
        int below = Math.min((int) place, STOPS.length - 2);
        float[] mixed = new Color(STOPS[below]).getRGBColorComponents(null);
        float[] above = new Color(STOPS[below + 1]).getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) ((place - below) * (above[i] - mixed[i]));
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }
}

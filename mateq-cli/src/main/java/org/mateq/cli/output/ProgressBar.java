package org.mateq.cli.output;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import org.mateq.Progress;

/** One line on a terminal that fills as the error falls, digit by digit. A quick solve never shows it. */
public final class ProgressBar implements Consumer<Progress>, AutoCloseable {
    private static final int WIDTH = 30;
    private static final double DIGITS = 12;
    private static final long PAUSE_NANOS = 200_000_000;

    private final PrintWriter err;
    private final boolean visible;
    private long lastDrawn = System.nanoTime();
    private int length;

    ProgressBar(PrintWriter err, boolean visible) {
        this.err = err;
        this.visible = visible;
    }

    @Override
    public void accept(Progress progress) {
        if (!visible || System.nanoTime() - lastDrawn < PAUSE_NANOS) {
            return;
        }
        lastDrawn = System.nanoTime();
        draw(line(progress));
    }

    static String line(Progress progress) {
        int total = progress.total();
        double share = total > 0 ? (double) progress.iteration() / total : -Math.log10(progress.error()) / DIGITS;
        int filled = Math.clamp(Math.round(share * WIDTH), 0, WIDTH);
        String bar = "#".repeat(filled) + ".".repeat(WIDTH - filled);
        if (total > 0) {
            return "[" + bar + "] " + progress.iteration() + " of " + total + " " + progress.stage();
        }
        return String.format(
                Locale.ROOT, "[%s] %s, step %d, %.1e", bar, progress.stage(), progress.iteration(), progress.error());
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, length - line.length())) + "\r");
        err.flush();
        length = line.length();
    }

    @Override
    public void close() {
        if (length > 0) {
            draw("");
        }
    }
}

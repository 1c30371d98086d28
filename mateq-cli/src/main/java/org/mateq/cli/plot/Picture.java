package org.mateq.cli.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.ImageIO;

/** Something that {@code --plot} can draw. */
public interface Picture {
    int WIDTH = 900;
    int HEIGHT = 560;

    void paint(Graphics2D canvas, int width, int height);

    /** The pictures in a row, each with an equal share of the width. */
    static Picture sideBySide(List<Picture> pictures) {
        return (canvas, width, height) -> {
            int share = width / pictures.size();
            for (int i = 0; i < pictures.size(); i++) {
                Graphics2D part = (Graphics2D) canvas.create();
                part.translate(i * share, 0);
                pictures.get(i).paint(part, share, height);
                part.dispose();
            }
        };
    }

    default void writePng(OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.fillRect(0, 0, WIDTH, HEIGHT);
        paint(canvas, WIDTH, HEIGHT);
        canvas.dispose();
        ImageIO.write(image, "png", out);
    }

    default void writeSvg(OutputStream out) throws IOException {
        VectorGraphics2D canvas = new VectorGraphics2D();
        paint(canvas, WIDTH, HEIGHT);
        new SVGProcessor()
                .getDocument(canvas.getCommands(), new PageSize(0, 0, WIDTH, HEIGHT))
                .writeTo(out);
    }
}

package org.mateq.cli.pde;

import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.ColourMap;
import org.mateq.cli.plot.Picture;
import org.mateq.flow.Transient;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * A flow with and without feedback: the responses, below the fields if there is a mesh.
 *
 * @param field takes a state to the values that the mesh draws
 */
record FlowPictures(@Nullable NodalPicture mesh, StoredMatrix field) {
    static final FlowPictures NO_MESH = new FlowPictures(null, Matrix.zeros(0, 0));

    static FlowPictures of(Inputs inputs, int order) {
        Optional<NodalPicture> mesh = NodalPicture.of(inputs);
        if (mesh.isEmpty()) {
            return NO_MESH;
        }
        StoredMatrix field = inputs.matrix("field");
        int nodes = mesh.get().nodes().rows();
        if (field.isComplex() || field.columns() != order || (field.rows() != nodes && field.rows() != 2 * nodes)) {
            throw new BadInputException("field must be real, with a column for each of the " + order
                    + " states and one or two rows for each of the " + nodes + " nodes");
        }
        return new FlowPictures(mesh.get(), field);
    }

    Picture draw(Transient open, Transient closed) {
        Picture responses = Picture.sideBySide(List.of(
                chart("Output", "|y|", open, closed, run -> rowNorms(run.outputs())),
                chart("State", "norm", open, closed, run -> run.norms().toColumnMajor())));
        if (mesh == null) {
            return responses;
        }
        ColourMap without = snapshot(mesh, "Without feedback", open);
        ColourMap with = snapshot(mesh, "With feedback", closed);
        without.shareScaleWith(with);
        Picture fields = Picture.sideBySide(List.of(without, with));
        return (canvas, width, height) -> {
            fields.paint(canvas, width, height / 2);
            Graphics2D below = (Graphics2D) canvas.create();
            below.translate(0, height / 2);
            responses.paint(below, width, height - height / 2);
            below.dispose();
        };
    }

    private ColourMap snapshot(NodalPicture on, String title, Transient run) {
        int sample = Math.ceilDiv(run.times().rows() - 1, 10);
        String caption = String.format(
                Locale.ROOT, "the disturbance at the time %.3g", run.times().get(sample, 0));
        return on.draw(title, caption, field.times(run.states().columnRange(sample, sample + 1)));
    }

    private static Chart chart(
            String title, String label, Transient open, Transient closed, Function<Transient, double[]> size) {
        double[] times = open.times().toColumnMajor();
        return new Chart(title, "time", label)
                .logY()
                .add("without feedback", Chart.Mark.DASHES, times, size.apply(open))
                .add("with feedback", Chart.Mark.LINE, times, size.apply(closed));
    }

    private static double[] rowNorms(Matrix samples) {
        double[] norms = new double[samples.rows()];
        Arrays.setAll(norms, k -> samples.rowRange(k, k + 1).norm());
        return norms;
    }
}

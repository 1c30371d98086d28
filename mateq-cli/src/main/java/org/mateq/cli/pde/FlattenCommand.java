package org.mateq.cli.pde;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.output.Outputs;
import org.mateq.cli.plot.ColourMap;
import org.mateq.cli.plot.Picture;
import org.mateq.conformal.ConformalMap;
import org.mateq.conformal.Flattening;
import org.mateq.conformal.FlatteningMethod;
import org.mateq.io.Mesh;
import org.mateq.io.WholeFile;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "flatten",
        description = {
            "Conformal map of a triangle mesh to the plane.",
            "  L f = lambda B f for f = [u; v], with no vertex pinned",
            "Input: an .obj, .off or .ply file, or vertices V and triangles F counted from 1.",
            "Outputs: UV, lambda, distortion, V, F; -o FILE.obj writes the mesh with texture coordinates."
        },
        footer = "mateq flatten --model holed-saddle")
public final class FlattenCommand extends SolverCommand implements Compared {
    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default) or isotropic-lanczos.")
    String method = "auto";

    @Option(
            names = "--outer",
            paramLabel = "VERTEX",
            order = 2,
            description = "A vertex of the outer boundary loop, counted from 1 (default: the longest loop).")
    @Nullable
    Integer outer;

    @Override
    public String inputNames() {
        return "V F";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.shape());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        StoredMatrix v = inputs.matrix("V");
        StoredMatrix f = inputs.matrix("F");
        Mesh mesh = mesh(v, f);
        Flattening problem = Flattening.of(mesh.vertices(), mesh.triangles());
        ConformalMap map = (outer == null ? problem : problem.withOuterLoopThrough(outer - 1))
                .solve(Methods.parse(FlatteningMethod.class, method, "flatten"), options);
        return Outcome.of(map.report())
                .fact("holes", map.holes())
                .fact("meanDistortion", map.meanDistortion())
                .fact("maxDistortion", map.maxDistortion())
                .fact("flipped", map.flippedTriangles())
                .output("UV", map.uv())
                .output("lambda", Numbers.column(map.lambda()))
                .output("distortion", Numbers.column(map.distortion()))
                .output("V", v)
                .output("F", f)
                .picture(() -> picture(mesh.triangles(), map));
    }

    private static Mesh mesh(StoredMatrix v, StoredMatrix f) {
        try {
            return Mesh.of(v, f);
        } catch (IllegalArgumentException malformed) {
            throw new BadInputException(String.valueOf(malformed.getMessage()));
        }
    }

    /** The colours stop at the 99th percentile, since a few slivers would otherwise take the whole scale. */
    private static Picture picture(int[][] triangles, ConformalMap map) {
        double[] distortion = map.distortion();
        double[] sorted = map.distortion();
        Arrays.sort(sorted);
        double cap = sorted[(int) (0.99 * sorted.length)];
        String caption = triangles.length + " triangles, " + map.flippedTriangles()
                + " flipped; the colours stop at the 99th percentile";
        ColourMap picture = new ColourMap("Distortion of angles: ratio of the singular values, less 1", caption);
        Matrix uv = map.uv();
        for (int t = 0; t < triangles.length; t++) {
            double[] u = Arrays.stream(triangles[t])
                    .mapToDouble(vertex -> uv.get(vertex, 0))
                    .toArray();
            double[] v = Arrays.stream(triangles[t])
                    .mapToDouble(vertex -> uv.get(vertex, 1))
                    .toArray();
            picture.add(u, v, Math.min(distortion[t], cap) - 1);
        }
        return picture;
    }

    @Override
    public Outputs outputs(List<Path> inputFiles) throws IOException {
        if (output == null || !Outputs.hasExtension(output, ".obj")) {
            return super.outputs(inputFiles);
        }
        Path obj = output;
        WholeFile.requireWritable(obj);
        Outputs.requireNoInput(obj, inputFiles);
        return new Outputs(null, plot, inputFiles) {
            @Override
            public void write(Outcome outcome) throws IOException {
                Mesh.of(named(outcome, "V"), named(outcome, "F"))
                        .writeObj(obj, named(outcome, "UV").toDense());
                super.write(outcome);
            }
        };
    }

    private static StoredMatrix named(Outcome outcome, String name) {
        return Objects.requireNonNull(outcome.outputs().get(name));
    }
}

package org.mateq.cli.physics;

import java.util.List;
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
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.eigen.SvdLike;
import org.mateq.eigen.SvdLikeMethod;
import org.mateq.eigen.SvdLikeSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "svd-like",
        description = {
            "SVD-like decomposition, Williamson's normal form, gyroscopic frequencies.",
            "  Q'B S = D with Q orthogonal and S symplectic; J B'B has the eigenvalues +-i delta",
            "Inputs: B; or A for S'A S = diag(delta, delta); or C and G for u'' + C u' + G u = 0.",
            "Outputs: delta, bound, Q, D, S."
        },
        footer = "mateq svd-like --model rotor")
public final class SvdLikeCommand extends SolverCommand implements Compared {
    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default) or implicit.")
    String method = "auto";

    @Option(names = "--williamson", order = 2, description = "Find Williamson's form of A, even if B or C is given.")
    boolean williamson;

    @Option(
            names = "--gyroscopic",
            order = 3,
            description = "Find the frequencies of C and G, even if A or B is given.")
    boolean gyroscopic;

    @Option(
            names = "--zero-tol",
            paramLabel = "TOL",
            order = 4,
            description = "The relative change in B that counts as nothing, for the rank and the zero eigenvalues.")
    @Nullable
    Double zeroTolerance;

    @Override
    public String inputNames() {
        return "B A C G";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.spectrum("delta").inEveryEntry());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        String chosen = chosenInput(inputs);
        SvdLike problem = switch (chosen) {
            case "A" -> SvdLike.williamson(inputs.matrix("A"));
            case "C" ->
                SvdLike.gyroscopic(
                        inputs.matrix("C"),
                        inputs.requiredWeight("G", inputs.matrix("C").rows()));
            default -> SvdLike.of(inputs.matrix("B"));
        };
        String meaning = switch (chosen) {
            case "A" -> "symplectic eigenvalues of Williamson's normal form";
            case "C" -> "gyroscopic frequencies";
            default -> "eigenvalues of J B'B, divided by i";
        };
        SvdLikeSolution solution = (zeroTolerance == null ? problem : problem.withZeroTolerance(zeroTolerance))
                .solve(Methods.parse(SvdLikeMethod.class, method, "svd-like"), options);

        return Outcome.of(solution.report())
                .fact("delta", meaning)
                .fact("p", solution.delta().length)
                .fact("q", solution.jordanBlocks())
                .fact("symplecticDefect", solution.symplecticDefect())
                .output("delta", Numbers.column(solution.delta()))
                .output("bound", Numbers.column(solution.errorBounds()))
                .output("Q", solution.q())
                .output("D", solution.d())
                .output("S", solution.s())
                .picture(() -> Picture.sideBySide(List.of(
                        new Chart("delta", "place", "delta").logY().add("delta", Chart.Mark.POINTS, solution.delta()),
                        new Chart("Error bounds", "place", "relative error")
                                .logY()
                                .add("bound", Chart.Mark.POINTS, solution.errorBounds()))));
    }

    private String chosenInput(Inputs inputs) {
        if (williamson && gyroscopic) {
            throw new BadInputException("give only one of --williamson and --gyroscopic");
        }
        if (williamson || gyroscopic) {
            return williamson ? "A" : "C";
        }
        if (!inputs.has("B") && !inputs.has("A")) {
            return inputs.has("C") || inputs.has("G") ? "C" : "B";
        }
        String matrix = inputs.prefers("B", "A") ? "B" : "A";
        return inputs.prefers(matrix, "C") ? matrix : "C";
    }
}

package org.mateq.cli.pde;

import java.util.List;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.input.TermInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.parametric.GalerkinMethod;
import org.mateq.parametric.GalerkinSettings;
import org.mateq.parametric.GalerkinSolution;
import org.mateq.parametric.LegendreChaos;
import org.mateq.parametric.StochasticGalerkin;
import org.mateq.parametric.StoppingRule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "galerkin",
        description = {
            "Stochastic Galerkin equation: a linear system with random coefficients.",
            "  sum Ki U Gi' = f g'",
            "Inputs: K0, K1.., f, and either G0, G1.. and g, or the degree of Legendre polynomials",
            "in variables that are uniform on [-1, 1]; [terms] uses only so many after K0, and",
            "[nodes] places the unknowns in the plot.",
            "Outputs: V, W (U = V W'), mean, variance, and with a degree the degrees of the basis."
        },
        footer = "mateq galerkin --model diffusion-fast terms=8 degree=3")
public final class GalerkinCommand extends SolverCommand implements Checkable {
    private static final GalerkinSettings DEFAULTS = GalerkinSettings.defaults();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description =
                    "auto (default), block, reduced-stage-p, gauss-seidel, pgd-update, stage-p, rank-one or greedy.")
    String method = "auto";

    @Option(
            names = "--stop",
            paramLabel = "RULE",
            order = 2,
            description = "What --tol bounds: residual (default), or the change in the last step.")
    String stop = "residual";

    @Option(names = "--max-rank", paramLabel = "N", order = 3, description = "The largest rank (default: 1000).")
    int maxRank = DEFAULTS.maxRank();

    @Option(
            names = "--alternations",
            paramLabel = "N",
            order = 4,
            description = "The solves for each factor of a new pair (default: 2).")
    int alternations = DEFAULTS.alternations();

    @Option(
            names = "--update-interval",
            paramLabel = "N",
            order = 5,
            description = "The steps between enhancements (default: 5).")
    int updateInterval = DEFAULTS.updateInterval();

    @Option(
            names = "--overlap",
            paramLabel = "COSINE",
            order = 6,
            description = "The least cosine with the newest pair at which another is revised (default: 0.05).")
    double overlap = DEFAULTS.overlap();

    @Override
    public String inputNames() {
        return "K# G# f g degree terms nodes V W";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        GalerkinSettings settings = DEFAULTS.withStoppingRule(Methods.parse(StoppingRule.class, stop, "--stop"))
                .withMaxRank(maxRank)
                .withAlternations(alternations)
                .withUpdateInterval(updateInterval)
                .withOverlap(overlap);
        List<StoredMatrix> k = terms(inputs, "K");
        StochasticGalerkin equation = equation(inputs, k).withSettings(settings);
        Matrix places =
                plot == null ? Matrix.zeros(0, 0) : places(inputs, k.getFirst().rows());
        GalerkinSolution solution = equation.solve(Methods.parse(GalerkinMethod.class, method, "galerkin"), options);
        Matrix variance = solution.variance();
        Outcome outcome = Outcome.of(solution.report())
                .fact("rank", solution.rank())
                .output("V", solution.left())
                .output("W", solution.right())
                .output("mean", solution.mean())
                .output("variance", variance)
                .picture(() -> ParametricPictures.moments(solution.mean(), variance, places));
        return hasMatrices(inputs)
                ? outcome
                : outcome.output(
                        "degrees",
                        LegendreChaos.of(k.size() - 1, Numbers.whole(inputs, "degree"))
                                .degrees());
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        return Outcome.of(equation(inputs, terms(inputs, "K")).check(inputs.matrix("V"), inputs.matrix("W"), options));
    }

    private static StochasticGalerkin equation(Inputs inputs, List<StoredMatrix> k) {
        return hasMatrices(inputs)
                ? StochasticGalerkin.of(k, terms(inputs, "G"), inputs.matrix("f"), inputs.matrix("g"))
                : StochasticGalerkin.ofDegree(k, inputs.matrix("f"), Numbers.whole(inputs, "degree"));
    }

    private static boolean hasMatrices(Inputs inputs) {
        return inputs.prefers(TermInputs.first(inputs, "G"), "degree");
    }

    private static List<StoredMatrix> terms(Inputs inputs, String letter) {
        if (!inputs.has("terms")) {
            return TermInputs.all(inputs, letter);
        }
        int count = Numbers.whole(inputs, "terms");
        if (count < 0) {
            throw new BadInputException("terms cannot be negative, but is " + count);
        }
        return TermInputs.leading(inputs, letter, count);
    }

    /** Empty if there are none. */
    private static Matrix places(Inputs inputs, int unknowns) {
        Matrix places = inputs.optional("nodes").map(StoredMatrix::toDense).orElse(Matrix.zeros(0, 2));
        boolean fits = places.columns() == 2 && (places.rows() == 0 || places.rows() == unknowns);
        if (!fits || places.isComplex() || !Double.isFinite(places.norm())) {
            throw new BadInputException(
                    "nodes must hold two real coordinates for each of the " + unknowns + " unknowns");
        }
        return places;
    }
}

package org.mateq.cli.physics;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.Ranks;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.cli.plot.Pictures;
import org.mateq.eigen.BetheSalpeter;
import org.mateq.eigen.BetheSalpeterMethod;
import org.mateq.eigen.BetheSalpeterSolution;
import org.mateq.eigen.LineSpectrum;
import org.mateq.eigen.MpiJob;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bse",
        description = {
            "Bethe-Salpeter eigenpairs and optical spectrum.",
            "  [A B; -conj(B) -conj(A)] [X1; X2] = [X1; X2] diag(lambda)",
            "Inputs: A and B, or a real Hamiltonian H; [dipoles d, or dr and dl; frequencies omega].",
            "Outputs: lambda, X1, X2, omega, dos, [weights, absorption]."
        },
        footer = "mateq bse --model excitons")
public final class BseCommand extends SolverCommand implements Compared {
    private static final int FEWEST_POINTS = 400;
    private static final int MOST_POINTS = 10_000;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), svd, skew or hamiltonian.")
    String method = "auto";

    @Option(names = "--crystalline", order = 2, description = "Solve [A B; -B -A] with B Hermitian.")
    boolean crystalline;

    @Option(
            names = {"--tamm-dancoff", "--tda"},
            order = 3,
            description = "Drop B.")
    boolean tammDancoff;

    @Option(names = "--values-only", order = 4, description = "Find no vectors, and so no absorption.")
    boolean valuesOnly;

    @Option(
            names = "--sigma",
            paramLabel = "WIDTH",
            order = 5,
            description = "The Gaussian width of a line (default: 1/200 of the largest lambda).")
    @Nullable
    Double sigma;

    @Option(
            names = "--convert",
            order = 6,
            description = "Also output the other form: H from A and B, or A and B from H.")
    boolean convert;

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            order = 7,
            description = "local (default), or scalapack to share the work among the ranks of mpirun.")
    String backend = "local";

    @Override
    public String inputNames() {
        return "A B H d dr dl omega";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.spectrum("lambda"));
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        if (sigma != null && !(sigma > 0 && Double.isFinite(sigma))) {
            throw new BadInputException("--sigma must be positive, but is " + sigma);
        }
        Optional<MpiJob> cluster = backend.equals("local") ? Optional.empty() : Optional.of(Ranks.cluster(backend));
        boolean blocks = inputs.prefers("A", "H");
        BetheSalpeter given = blocks ? fromBlocks(inputs) : fromHamiltonian(inputs);
        BetheSalpeter problem = tammDancoff ? given.tammDancoff() : given;
        BetheSalpeter wanted = valuesOnly ? problem.withoutVectors() : problem;
        BetheSalpeterSolution solution = cluster.map(wanted::withMpiJob)
                .orElse(wanted)
                .solve(Methods.parse(BetheSalpeterMethod.class, method, "bse"), options);

        Matrix lambda = Numbers.column(solution.eigenvalues());
        Outcome outcome = Outcome.of(solution.report()).output("lambda", lambda);
        cluster.ifPresent(job -> outcome.fact("ranks", job.ranks()));
        solution.biorthogonality().ifPresent(defect -> outcome.fact("biorthogonality", defect));
        if (!valuesOnly) {
            outcome.output("X1", solution.x1()).output("X2", solution.x2());
        }
        if (convert && blocks) {
            outcome.output("H", problem.toHamiltonian());
        } else if (convert) {
            outcome.output("A", problem.a()).output("B", problem.b());
        }
        if (lambda.isComplex()) {
            return outcome.picture(() -> Pictures.inThePlane("Eigenvalues", lambda.above(lambda.times(-1))));
        }
        return withSpectra(outcome, solution, inputs, lambda.maxNorm());
    }

    private BetheSalpeter fromBlocks(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix b = tammDancoff && !inputs.has("B") ? a.toSparse().times(0) : inputs.matrix("B");
        return crystalline ? BetheSalpeter.crystalline(a, b) : BetheSalpeter.of(a, b);
    }

    private BetheSalpeter fromHamiltonian(Inputs inputs) {
        if (crystalline) {
            throw new BadInputException("--crystalline needs A and B, not H");
        }
        return BetheSalpeter.fromHamiltonian(inputs.matrix("H"));
    }

    private Outcome withSpectra(Outcome outcome, BetheSalpeterSolution solution, Inputs inputs, double largest) {
        double width = sigma != null ? sigma : largest > 0 ? largest / 200 : 1;
        double[] omega = inputs.optional("omega").map(BseCommand::frequencies).orElseGet(() -> grid(largest, width));
        double[] density = solution.densityOfStates().broadened(omega, width);
        Picture states =
                new Chart("Density of states", "frequency", "density").add("dos", Chart.Mark.LINE, omega, density);
        outcome.fact("sigma", width)
                .output("omega", Numbers.column(omega))
                .output("dos", Numbers.column(density))
                .picture(() -> states);
        absorption(solution, inputs, outcome).ifPresent(lines -> {
            double[] absorbed = lines.broadened(omega, width);
            Picture spectrum = new Chart("Absorption", "frequency", "absorption")
                    .add("absorption", Chart.Mark.LINE, omega, absorbed);
            outcome.output("weights", Numbers.column(lines.weights()))
                    .output("absorption", Numbers.column(absorbed))
                    .picture(() -> Picture.sideBySide(List.of(states, spectrum)));
        });
        return outcome;
    }

    private Optional<LineSpectrum> absorption(BetheSalpeterSolution solution, Inputs inputs, Outcome outcome) {
        boolean twoSided = inputs.has("dr") || inputs.has("dl");
        if (valuesOnly || !(twoSided || inputs.has("d"))) {
            return Optional.empty();
        }
        if (solution.biorthogonality().isEmpty()) {
            outcome.warning("there is no absorption spectrum, which needs a definite problem and a method for one");
            return Optional.empty();
        }
        return Optional.of(
                twoSided
                        ? solution.absorption(inputs.matrix("dr"), inputs.matrix("dl"))
                        : solution.absorption(inputs.matrix("d")));
    }

    private static double[] frequencies(StoredMatrix omega) {
        if (omega.isComplex() || Math.min(omega.rows(), omega.columns()) != 1) {
            throw new BadInputException("omega must be a real vector");
        }
        return omega.toDense().toColumnMajor();
    }

    /** From 0 to beyond the last line, in a round step that gives a few points to a width. */
    private static double[] grid(double largest, double width) {
        double end = largest + 5 * width;
        if (!(end > 1e-300 && end < 1e300)) {
            throw new BadInputException("no grid suits energies and a width of this size; give omega");
        }
        double coarsest = end / Math.clamp(3 * end / width, FEWEST_POINTS, MOST_POINTS);
        double step = Math.pow(10, Math.floor(Math.log10(coarsest)));
        return IntStream.rangeClosed(0, (int) Math.ceil(end / step))
                .mapToDouble(k -> k * step)
                .toArray();
    }
}

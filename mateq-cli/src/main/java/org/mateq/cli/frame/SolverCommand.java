package org.mateq.cli.frame;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Progress;
import org.mateq.cli.input.Failure;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.ModelInputs;
import org.mateq.cli.input.Sources;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.output.Outputs;
import org.mateq.cli.output.ProgressBar;
import org.mateq.cli.output.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that turns named matrices into named matrices. A subclass says which it reads, and how it solves. */
@Command(
        abbreviateSynopsis = true,
        sortOptions = false,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        footerHeading = "%nExample:%n  ")
public abstract class SolverCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE|NAME=VALUE",
            description =
                    "A file of variables, or one input: A=a.mtx, E=plant.mat:M, A='[0 1; 0 0]', R=1, or S= to drop S.")
    public List<String> sources = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "NAME[:SIZE]",
            order = 50,
            completionCandidates = ModelInputs.Names.class,
            description = "Take the inputs from a built-in example; mateq model lists them.")
    @Nullable
    public String model;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 51,
            description = "Write the outputs to a .mat or .npz file, or a folder of .mtx files.")
    @Nullable
    public Path output;

    @Option(names = "--plot", paramLabel = "FILE", order = 52, description = "Draw the result to a .png or .svg file.")
    @Nullable
    public Path plot;

    @Option(
            names = "--tol",
            paramLabel = "TOL",
            order = 60,
            description = "The relative accuracy to reach: the residual, or the estimated error where there is none.")
    @Nullable
    Double tolerance;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            order = 61,
            description = "The most steps that an iteration may take.")
    @Nullable
    Integer maxIterations;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 62,
            description = "The most threads to use (default: one a core).")
    @Nullable
    public Integer threads;

    @Spec
    @Nullable
    CommandSpec spec;

    /** The names of all inputs, separated by spaces; {@code N#} stands for the list N1, N2 and so on. */
    public abstract String inputNames();

    public abstract Outcome solve(Inputs inputs, Options options);

    /** False for a command in which {@code --tol} is the older spelling of an option of its own. */
    public boolean toleranceIsResidual() {
        return true;
    }

    /** Where the results go; a command may add a format of its own. */
    public Outputs outputs(List<Path> inputFiles) throws IOException {
        return new Outputs(output, plot, inputFiles);
    }

    /** What a run found, from which inputs, and how long the solving took. */
    public record Result(Outcome outcome, List<Inputs.Used> inputs, double seconds) {}

    @Override
    public final int execute(Terminal terminal) throws IOException {
        if (isChecking() && (output != null || plot != null)) {
            throw new BadInputException("check has nothing to write or draw");
        }
        Result result;
        try (ProgressBar bar = terminal.progressBar()) {
            result = run(new Sources(sources, model), bar);
        }
        terminal.show(result.outcome, result.inputs, result.seconds, output);
        return result.outcome.rejection().isPresent() ? Failure.NOT_CONVERGED : 0;
    }

    /** Solves and writes, and prints nothing. */
    public final Result run(Sources supply, Consumer<Progress> listener) throws IOException {
        Checkable checker = isChecking() && this instanceof Checkable own ? own : null;
        SecondOpinion opinion = isChecking() && this instanceof Compared compared
                ? new SecondOpinion(compared.figures(), supply)
                : null;
        Outputs outputs = outputs(supply.files());
        String name = Objects.requireNonNull(spec).name();
        Inputs inputs = new Inputs(
                name, inputNames() + (checker == null ? "" : " X Z"), opinion == null ? supply : opinion.problem());

        long start = System.nanoTime();
        Options options = options().withListener(listener);
        Outcome found = checker == null ? solve(inputs, options) : checker.check(inputs, options);
        Outcome outcome = opinion == null ? found : opinion.judge(found, options);
        double seconds = (System.nanoTime() - start - inputs.nanosReading()) / 1e9;

        inputs.used().forEach(input -> input.warnings().forEach(outcome::warning));
        warnOfOverflow(outcome);
        outputs.write(outcome);
        inputs.unread().forEach(outcome::warning);
        return new Result(outcome, inputs.used(), seconds);
    }

    /** What is derived from a checked answer, such as a variance, may still leave the range of a double. */
    private static void warnOfOverflow(Outcome outcome) {
        if (outcome.warnings().isEmpty()) {
            outcome.outputs().forEach((name, matrix) -> {
                if (!Double.isFinite(matrix.norm())) {
                    outcome.warning(name + " is beyond the range of double precision; scale the inputs down");
                }
            });
        }
    }

    private boolean isChecking() {
        return Objects.requireNonNull(spec).parent().userObject() instanceof CheckCommand;
    }

    /** The value of an option for which {@code --tol} also serves. */
    protected final Optional<Double> orTolerance(String option, @Nullable Double value) {
        if (value != null && tolerance != null) {
            throw new BadInputException(option + " and --tol stand for each other here; give only " + option);
        }
        return Optional.ofNullable(value == null ? tolerance : value);
    }

    public final Options options() {
        Options options = Options.defaults();
        if (tolerance != null && toleranceIsResidual()) {
            options = options.withTolerance(tolerance);
        }
        if (maxIterations != null) {
            options = options.withMaxIterations(maxIterations);
        }
        return threads == null ? options : options.withThreads(threads);
    }
}

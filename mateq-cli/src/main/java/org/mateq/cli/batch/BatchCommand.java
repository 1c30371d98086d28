package org.mateq.cli.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.ClusterOptions;
import org.mateq.cli.frame.LocalThreads;
import org.mateq.cli.frame.Subcommand;
import org.mateq.cli.output.ProgressBar;
import org.mateq.cli.output.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "batch",
        customSynopsis = "mateq batch COMMAND FOLDER [FILE...] [NAME=VALUE...] -o OUT [options]",
        description = {
            "Run one solver command on every problem in a folder.",
            "A problem is a .mat, .npz, mesh or Wannier90 file, or a subfolder; its result is OUT/NAME.mat.",
            "A problem that fails spares the others, and a rerun skips those that are finished and unchanged."
        },
        sortOptions = false,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        footerHeading = "%nExample:%n  ",
        footer = "mateq batch care plants R=0.1 -o gains")
public final class BatchCommand extends Subcommand {
    @Parameters(
            paramLabel = "COMMAND FOLDER ...",
            hideParamSyntax = true,
            description = "The command and the folder, then the command's options and the inputs that all problems"
                    + " share. A problem's own variables override shared files, and NAME=VALUE overrides both.")
    List<String> words = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 51,
            description = "The folder for the results, which is made if need be.")
    @Nullable
    Path output;

    @Option(names = "--format", paramLabel = "NAME", order = 52, description = "Of the results: mat (default) or npz.")
    String format = "mat";

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 62,
            description = "The most problems to solve at once, and threads to use (default: one a core).")
    @Nullable
    Integer threads;

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Override
    public int execute(Terminal terminal) throws IOException {
        Recipe recipe = Recipe.of(words);
        if (output == null) {
            throw new BadInputException("batch needs -o with the folder for the results");
        }
        if (!format.equals("mat") && !format.equals("npz")) {
            throw new BadInputException("--format must be mat or npz, not " + format);
        }
        Options options =
                threads == null ? Options.defaults() : Options.defaults().withThreads(threads);
        cluster.requireUsable(options);

        long start = System.nanoTime();
        Batch batch = new Batch(recipe, output, format);
        if (batch.pending() > 0) {
            try (ProgressBar bar = terminal.progressBar()) {
                int cores = Runtime.getRuntime().availableProcessors();
                int available = Math.min(cores, options.threads().orElse(cores));
                int atOnce = Math.min(available, batch.pending());
                var _ = cluster.run(
                        () -> batch.solve(new LocalThreads(atOnce), available / atOnce, bar),
                        elsewhere -> batch.solve(elsewhere, null, bar));
            }
        }
        BatchSummary summary = batch.summary((System.nanoTime() - start) / 1e9);
        summary.showOn(terminal);
        return summary.status();
    }
}

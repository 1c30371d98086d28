package org.mateq.cli.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.ClusterException;
import org.mateq.Progress;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Sources;
import org.mateq.cli.output.Outputs;
import org.mateq.io.WholeFile;

/** One run over a folder: finds what is left to do, has it solved, and keeps a receipt for each result as it comes. */
final class Batch {
    private final Recipe recipe;
    private final Path output;
    private final List<String> warnings = new ArrayList<>();
    private final List<Problem> problems;
    private final Map<Problem, Fate> fates = new LinkedHashMap<>();
    private final List<Pending> pending = new ArrayList<>();

    /** The digest is taken before the problem is read, so a change meanwhile has it solved again by the next run. */
    private record Pending(Problem problem, String digest) {}

    private record Count(String stage, int iteration, double error, int total) implements Progress {}

    Batch(Recipe recipe, Path output, String format) throws IOException {
        this.recipe = recipe;
        this.output = output;
        requireFolders();
        problems = find(format);
        String common = recipe.digest();
        Map<Path, List<Problem>> claims = problems.stream().collect(Collectors.groupingBy(Problem::result));
        for (Problem problem : problems) {
            try {
                requireOwnResult(problem, claims.getOrDefault(problem.result(), List.of()));
                triage(problem, common);
            } catch (IOException | UncheckedIOException | BadInputException failure) {
                fates.put(problem, Fate.Failed.of(failure));
            }
        }
    }

    private void requireFolders() throws IOException {
        if (!Files.isDirectory(recipe.folder())) {
            throw new BadInputException(recipe.folder() + " is not a folder; the folder of problems must come first");
        }
        if (!Files.exists(output)) {
            WholeFile.requireWritable(output);
        } else if (Files.isDirectory(output)) {
            Outputs.requireNoInput(output, List.of(recipe.folder()));
            Outputs.requireNoInput(output, recipe.shared().files());
            WholeFile.requireWritable(output.resolve(Receipt.FOLDER));
        } else {
            throw new BadInputException("-o must name a folder for the results, but " + output + " is a file");
        }
    }

    private List<Problem> find(String format) throws IOException {
        List<Problem> found = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (Path entry : Problem.entriesOf(recipe.folder())) {
            String name = String.valueOf(entry.getFileName());
            if (!name.startsWith(".") && !isOutputOrShared(entry)) {
                Problem.of(entry, output, format).ifPresentOrElse(found::add, () -> others.add(name));
            }
        }
        if (found.isEmpty()) {
            throw new BadInputException(
                    recipe.folder() + " holds no problem: no .mat, .npz, mesh or Wannier90 file, and no subfolder");
        }
        if (!others.isEmpty()) {
            warnings.add("passed over, as not the files of problems: " + Sources.listed(others));
        }
        return found;
    }

    /** The results of this batch or another, and shared files, may lie among the problems. */
    private boolean isOutputOrShared(Path entry) throws IOException {
        for (String file : recipe.shared().wholeFiles()) {
            if (Outputs.isSame(entry, Path.of(file))) {
                return true;
            }
        }
        return Outputs.isSame(entry, output) || Files.isDirectory(entry.resolve(Receipt.FOLDER));
    }

    private void requireOwnResult(Problem problem, List<Problem> claimants) throws IOException {
        if (claimants.size() > 1) {
            String names = claimants.stream().map(Problem::name).collect(Collectors.joining(" and "));
            throw new BadInputException(names + " would share the result " + problem.result() + "; rename one");
        }
        Outputs.requireNoInput(problem.result(), recipe.shared().files());
    }

    private void triage(Problem problem, String common) throws IOException {
        String digest = new Digest().add(common).addContent(problem.source()).hex();
        Optional<Receipt> receipt = Receipt.read(problem.receipt());
        if (receipt.isPresent() && receipt.get().vouchesFor(digest, problem.result())) {
            fates.put(problem, new Fate.Skipped(receipt.get().warnings()));
        } else {
            pending.add(new Pending(problem, digest));
        }
    }

    int pending() {
        return pending.size();
    }

    /** If the cluster gives up, that is the failure of the problems that it had not finished. */
    Batch solve(Cluster cluster, @Nullable Integer threadsEach, Consumer<Progress> listener) {
        BatchJob job = job(threadsEach);
        try {
            cluster.run(job, pending.size(), (fate, k) -> {
                fates.put(pending.get(k).problem, recorded(pending.get(k), fate));
                listener.accept(new Count("problems", fates.size(), Double.NaN, problems.size()));
            });
        } catch (ClusterException failure) {
            if (pending.stream().noneMatch(each -> fates.containsKey(each.problem))) {
                throw failure;
            }
            pending.forEach(each -> fates.putIfAbsent(each.problem, Fate.Failed.of(failure)));
        }
        return this;
    }

    private BatchJob job(@Nullable Integer threadsEach) {
        List<BatchJob.Piece> pieces =
                pending.stream().map(each -> BatchJob.Piece.of(each.problem)).toList();
        String names = Recipe.command(recipe.words()).inputNames();
        try {
            Sources shared = recipe.shared().loaded(Inputs.mayRead(names));
            Files.createDirectories(output.resolve(Receipt.FOLDER));
            return new BatchJob(recipe.words(), shared, pieces, threadsEach);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Fate recorded(Pending done, Fate fate) {
        try {
            if (fate instanceof Fate.Solved solved) {
                new Receipt(done.digest, solved.digest(), solved.warnings()).write(done.problem.receipt());
            }
            return fate;
        } catch (IOException failure) {
            return Fate.Failed.of(failure);
        }
    }

    BatchSummary summary(double seconds) {
        List<BatchSummary.Row> rows = fates.entrySet().stream()
                .map(entry -> new BatchSummary.Row(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing(row -> row.problem().name()))
                .toList();
        return new BatchSummary(recipe.words().getFirst(), rows, warnings, output, seconds);
    }
}

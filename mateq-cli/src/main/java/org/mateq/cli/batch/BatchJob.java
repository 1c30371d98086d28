package org.mateq.cli.batch;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mateq.Cluster;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Sources;

/**
 * The unfinished problems of a batch, one piece each. Whoever solves a problem reads it and writes its result, so only
 * the shared inputs travel.
 *
 * @param threads for each problem, unless the cluster decides
 */
record BatchJob(
        List<String> words,
        Sources shared,
        List<Piece> pieces,
        @Nullable Integer threads) implements Cluster.Job<Fate> {

    /** The paths are absolute, because other processes have other working folders. */
    record Piece(String source, String result) implements Serializable {
        static Piece of(Problem problem) {
            return new Piece(
                    problem.source().toAbsolutePath().toString(),
                    problem.result().toAbsolutePath().toString());
        }
    }

    @Override
    public IntFunction<Fate> prepare() {
        return k -> {
            try {
                return solve(pieces.get(k));
            } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
                return Fate.Failed.of(failure);
            }
        };
    }

    private Fate solve(Piece piece) throws IOException {
        Path result = Path.of(piece.result);
        if (!Files.isDirectory(result.resolveSibling("."))) {
            throw new IOException("cannot see " + result.getParent() + "; every machine needs the folders at one path");
        }
        SolverCommand command = Recipe.command(words);
        command.output = result;
        command.threads = threads;
        Sources sources = shared.with(piece.source);
        command.sources = sources.wholeFiles();
        SolverCommand.Result solved = command.run(sources, _ -> {});

        Map<String, Object> facts = new LinkedHashMap<>(solved.outcome().facts());
        facts.put("seconds", solved.seconds());
        return new Fate.Solved(
                facts, solved.outcome().residual(), List.copyOf(solved.outcome().warnings()), Digest.of(result));
    }
}

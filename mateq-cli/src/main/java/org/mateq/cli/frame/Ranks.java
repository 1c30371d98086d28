package org.mateq.cli.frame;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.mateq.cli.output.Terminal;
import org.mateq.eigen.MpiJob;

/** Runs a command as one rank of an MPI job. Only rank 0 parses it, so even a usage error is printed once. */
public final class Ranks {
    private static final String BACKEND = "scalapack";

    /** Time enough for a rank to report and exit, and for mpirun to end the others. */
    private static final Duration TURN = Duration.ofSeconds(4);

    private static final int MOST_TURNS = 4;

    private Ranks() {}

    public static boolean areWanted(List<String> words) {
        boolean named = Collections.indexOfSubList(words, List.of("--backend", BACKEND)) >= 0
                || words.contains("--backend=" + BACKEND)
                || words.contains("backend=" + BACKEND);
        return named && words.getFirst().equals("bse");
    }

    public static MpiJob cluster(String backend) {
        return Backends.load(MpiJob.Provider.class, backend, BACKEND).find();
    }

    /** Returns this rank's exit status. That of the job is the first one that is not 0. */
    public static int run(IntSupplier command, Terminal terminal) {
        AtomicInteger status = new AtomicInteger();
        try {
            cluster(BACKEND).run(() -> status.set(command.getAsInt()));
            return status.get();
        } catch (RuntimeException | Error failure) {
            awaitTurn();
            return terminal.fail(failure);
        }
    }

    /** These ranks cannot confer, and several may have met the same failure, so the lowest gets to report it first. */
    private static void awaitTurn() {
        int rank = Integer.parseInt(System.getenv().getOrDefault("OMPI_COMM_WORLD_RANK", "0"));
        try {
            Thread.sleep(TURN.multipliedBy(Math.min(rank, MOST_TURNS)));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

package org.mateq.cli.batch;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.mateq.cli.input.Failure;

/** What became of one problem of a batch. */
sealed interface Fate extends Serializable {
    /** Solved in this run, with the command's own JSON fields and the digest of the file that was written. */
    record Solved(Map<String, Object> facts, double residual, List<String> warnings, String digest) implements Fate {}

    /** Finished by an earlier run, which had these warnings. */
    record Skipped(List<String> warnings) implements Fate {}

    /** Not solved, with the message and the exit status that the command alone would give. */
    record Failed(String error, int status, String trace) implements Fate {
        static Failed of(Throwable thrown) {
            return new Failed(Failure.describe(thrown), Failure.statusOf(thrown), Failure.traceOf(thrown));
        }
    }
}

package org.mateq.cli.frame;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.Options;
import picocli.CommandLine.Option;

/** Where a command does its independent pieces of work. */
public final class ClusterOptions {
    @Option(names = "--backend", paramLabel = "NAME", order = 70, description = "local (default) or spark.")
    String backend = "local";

    @Option(
            names = "--master",
            paramLabel = "URL",
            order = 71,
            description = "Spark's master (default: that of spark-submit, or else local[*]).")
    @Nullable
    String master;

    public boolean areLocal() {
        return backend.equals("local");
    }

    public void requireUsable(Options options) {
        if (areLocal() && master != null) {
            throw new BadInputException("--master needs --backend spark");
        }
        if (backend.equals("spark") && options.threads().isPresent()) {
            throw new BadInputException(
                    "--threads does not apply to Spark, whose cores are set by --master local[N] or by the cluster");
        }
        if (!areLocal()) {
            var _ = provider();
        }
    }

    /** Does the work in the one way or the other. */
    public <T> T run(Supplier<T> here, Function<Cluster, T> elsewhere) {
        return areLocal() ? here.get() : provider().connect(Optional.ofNullable(master), elsewhere);
    }

    private Cluster.Provider provider() {
        return Backends.load(Cluster.Provider.class, backend, "spark");
    }
}

package org.mateq.cli.control;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Report;
import org.mateq.cli.frame.Backends;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.differential.ComputeDevice;
import org.mateq.differential.ExponentialMethod;
import org.mateq.differential.SplittingMethod;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import picocli.CommandLine.Option;

/** The options that {@code dre} and {@code dle} share. */
final class SplittingOptions {
    static final String HELP =
            "The residual shown is the estimated relative error of X, which --tol limits (default 1e-4).";

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), strang, strang-123, strang-132, lie, lie-123 or lie-132.")
    String method = "auto";

    @Option(names = "--steps", paramLabel = "N", order = 2, description = "Take N equal steps (default: adapt them).")
    @Nullable
    Integer steps;

    @Option(names = "--exponential", paramLabel = "NAME", order = 3, description = "auto (default), leja or krylov.")
    String exponential = "auto";

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            order = 4,
            description = "local (default), or opencl to apply the exponential on a device.")
    String backend = "local";

    @Option(
            names = "--device",
            paramLabel = "TEXT",
            order = 5,
            description = "Part of the OpenCL device's name (default: a GPU, if there is one).")
    String deviceName = "";

    Optional<ComputeDevice> device() {
        if (!backend.equals("local")) {
            return Optional.of(Backends.load(ComputeDevice.Provider.class, backend, "opencl")
                    .find(deviceName));
        }
        if (!deviceName.isEmpty()) {
            throw new BadInputException("--device needs --backend opencl");
        }
        return Optional.empty();
    }

    SplittingMethod method() {
        return Methods.parse(SplittingMethod.class, method, "--method");
    }

    ExponentialMethod exponential() {
        return Methods.parse(ExponentialMethod.class, exponential, "--exponential");
    }

    /** The equation with L0 and D0, if they are given. */
    static <T> Optional<T> started(Inputs inputs, BiFunction<StoredMatrix, StoredMatrix, T> withInitialValue) {
        Optional<StoredMatrix> factor = inputs.optional("L0");
        if (factor.isEmpty() && inputs.optional("D0").isPresent()) {
            throw new BadInputException("D0 is given, but L0 is not");
        }
        return factor.map(l0 -> withInitialValue.apply(l0, inputs.weightOrIdentity("D0", l0.columns())));
    }

    static Outcome outcome(Report report, Matrix l, Matrix d, Optional<ComputeDevice> device) {
        double[] eigenvalues =
                IntStream.range(0, d.rows()).mapToDouble(i -> d.get(i, i)).toArray();
        Outcome outcome = Outcome.of(report);
        device.ifPresent(used -> outcome.fact("device", used.description()));
        return outcome.fact("rank", l.columns())
                .output("L", l)
                .output("D", d)
                .picture(() -> new Chart("Eigenvalues of X(T)", "number", "eigenvalue")
                        .logY()
                        .add("eigenvalues", Chart.Mark.LINE_AND_POINTS, eigenvalues));
    }
}

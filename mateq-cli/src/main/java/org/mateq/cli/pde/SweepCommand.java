package org.mateq.cli.pde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
import org.mateq.parametric.Sweep;
import org.mateq.parametric.SweepMethod;
import org.mateq.parametric.SweepSettings;
import org.mateq.parametric.SweepSolution;
import org.mateq.parametric.TransientSweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = {
            "A sparse linear system for many values of its parameters at once.",
            "  (A0 + sum P(j,i) Ai) xj = b for every row j of P",
            "Inputs: A0, A1.., b, P, [C, base]. Outputs: U, V (X = U V'), residuals, [Y = C X].",
            "With T and E0, [E1.., load, x0], the left side gains (E0 + sum P(j,i) Ei) dxj/dt. The load",
            "multiplies b, at equally spaced times from 0 to T. X is that at T; Y has rows for each step."
        },
        footer = "mateq sweep --model jetty --grid 10")
public final class SweepCommand extends SolverCommand implements Checkable {
    private static final int MOST_GRID_VALUES = 10_000_000;

    private enum Preconditioner {
        MIDPOINT,
        BASE
    }

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), restarted-gmres, gmres, chebyshev, bicgstab or reduced-basis.")
    String method = "auto";

    @Option(
            names = "--grid",
            paramLabel = "N",
            order = 2,
            description = "Replace P by all combinations of N equally spaced values in the range of each column.")
    @Nullable
    Integer grid;

    @Option(
            names = "--preconditioner",
            paramLabel = "NAME",
            order = 3,
            description =
                    "The matrix at the midpoint (default) of the ranges, or at base, which is A0 without that input.")
    String preconditioner = "midpoint";

    @Option(names = "--max-rank", paramLabel = "N", order = 4, description = "The largest rank (default: 200).")
    int maxRank = SweepSettings.defaults().maxRank();

    @Option(names = "--cycle-length", paramLabel = "N", order = 5, description = "The steps in a cycle (default: 6).")
    int cycleLength = SweepSettings.defaults().cycleLength();

    @Option(
            names = "--steps",
            paramLabel = "N",
            order = 6,
            description = "The steps in time (default: one for each interval of the load).")
    @Nullable
    Integer steps;

    @Option(
            names = "--theta",
            paramLabel = "THETA",
            order = 7,
            description = "From 0.5, for Crank-Nicolson, to 1 (default), for implicit Euler.")
    @Nullable
    Double theta;

    @Override
    public String inputNames() {
        return "A# b P C base E# T load x0 U V";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        SweepMethod chosen = Methods.parse(SweepMethod.class, method, "sweep");
        Matrix samples = samples(inputs);
        Sweep sweep = sweep(inputs, samples).withSettings(settings(inputs, samples.columns()));
        Optional<StoredMatrix> sensors = sensors(inputs);
        List<Matrix> readings = new ArrayList<>();
        if (!isTransient(inputs)) {
            SweepSolution solution = sweep.solve(chosen, options);
            sensors.ifPresent(c -> readings.add(reading(c, solution)));
            return outcome(solution, samples, readings).picture(() -> ParametricPictures.samples(solution, readings));
        }
        SweepSolution solution = inTime(inputs, sweep)
                .solve(chosen, options, (state, _) -> sensors.ifPresent(c -> readings.add(reading(c, state))));
        double duration = Numbers.scalar(inputs, "T");
        return outcome(solution, samples, readings)
                .picture(() -> ParametricPictures.inTime(solution, readings, duration));
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        if (isTransient(inputs)) {
            throw new BadInputException("a sweep in time cannot be checked from its last state; T= drops the time");
        }
        return Outcome.of(sweep(inputs, samples(inputs)).check(inputs.matrix("U"), inputs.matrix("V"), options));
    }

    private Outcome outcome(SweepSolution solution, Matrix samples, List<Matrix> readings) {
        Outcome outcome = Outcome.of(solution.report())
                .fact("samples", samples.rows())
                .fact("rank", solution.rank())
                .output("U", solution.left())
                .output("V", solution.right())
                .output("residuals", solution.residuals());
        if (!readings.isEmpty()) {
            outcome.output("Y", Matrix.sideBySide(readings).adjoint());
        }
        return grid == null ? outcome : outcome.output("P", samples);
    }

    /** {@code (C X)'}. */
    private static Matrix reading(StoredMatrix c, SweepSolution solution) {
        return solution.outputs(c).adjoint();
    }

    private static Sweep sweep(Inputs inputs, Matrix samples) {
        return Sweep.of(TermInputs.all(inputs, "A"), inputs.matrix("b"), samples);
    }

    private static Optional<StoredMatrix> sensors(Inputs inputs) {
        int unknowns = inputs.matrix("b").rows();
        Optional<StoredMatrix> sensors = inputs.optional("C").filter(c -> c.rows() > 0);
        if (sensors.filter(c -> c.columns() != unknowns || c.isComplex() || !Double.isFinite(c.norm()))
                .isPresent()) {
            throw new BadInputException(
                    "C must be real and finite, with a column for each of the " + unknowns + " unknowns");
        }
        return sensors;
    }

    private Matrix samples(Inputs inputs) {
        Matrix p = inputs.matrix("P").toDense();
        if (grid == null || p.isComplex() || p.rows() == 0) {
            return p;
        }
        int count = grid;
        if (count < 2 || count > MOST_GRID_VALUES) {
            throw new BadInputException("--grid must be from 2 to " + MOST_GRID_VALUES + ", but is " + count);
        }
        return Sweep.grid(IntStream.range(0, p.columns())
                .mapToObj(i -> spaced(p.columnRange(i, i + 1).toColumnMajor(), count))
                .toArray(double[][]::new));
    }

    private static double[] spaced(double[] values, int count) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double width = range.getMax() - range.getMin();
        return IntStream.range(0, width == 0 ? 1 : count)
                .mapToDouble(k -> range.getMin() + width * k / (count - 1))
                .toArray();
    }

    private SweepSettings settings(Inputs inputs, int parameters) {
        SweepSettings settings = SweepSettings.defaults().withMaxRank(maxRank).withCycleLength(cycleLength);
        if (Methods.parse(Preconditioner.class, preconditioner, "--preconditioner") == Preconditioner.MIDPOINT) {
            return settings;
        }
        return settings.withBase(inputs.has("base") ? Numbers.vector(inputs, "base") : new double[parameters]);
    }

    private boolean isTransient(Inputs inputs) {
        return inputs.hasExactly("T") || steps != null || theta != null;
    }

    private TransientSweep inTime(Inputs inputs, Sweep sweep) {
        double duration = Numbers.scalar(inputs, "T");
        double[] load = inputs.has("load") ? Numbers.vector(inputs, "load") : new double[] {1};
        if (steps == null && load.length == 1) {
            throw new BadInputException("a sweep in time needs --steps, or a load at several times");
        }
        DoubleFunction<Matrix> loadAt = Numbers.interpolated(Numbers.column(load), 1, duration);
        TransientSweep equation = TransientSweep.of(
                        sweep, TermInputs.all(inputs, "E"), duration, steps == null ? load.length - 1 : steps)
                .withTheta(theta == null ? 1 : theta)
                .withLoad(time -> loadAt.apply(time).get(0, 0));
        return inputs.optional("x0").map(equation::withInitialValue).orElse(equation);
    }
}

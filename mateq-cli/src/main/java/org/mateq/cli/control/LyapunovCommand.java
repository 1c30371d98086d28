package org.mateq.cli.control;

import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lyapunov.LinearMethod;
import org.mateq.lyapunov.LowRankLyapunov;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.lyapunov.LyapunovFactor;
import org.mateq.lyapunov.LyapunovSolution;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code lyap} and {@code dlyap} share: all but the time domain. */
abstract class LyapunovCommand extends SolverCommand implements Checkable {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), smith or schur; adi for --low-rank.")
    String method = "auto";

    @Option(names = "--transpose", order = 2, description = "Solve with A' and E' for A and E, and with Q = C'C.")
    boolean transpose;

    @Option(
            names = {"--factor", "--cholesky"},
            order = 3,
            description = "Find the Cholesky factor Z of X = Z Z'.")
    boolean factor;

    @Mixin
    ConditionOption condition = new ConditionOption();

    @Mixin
    LowRankOptions large = new LowRankOptions();

    /** The low-rank equations have one method each, and so no enum in the library. */
    enum ThinMethod {
        AUTO,
        ADI,
        FIXED_POINT_ADI
    }

    abstract boolean isDiscrete();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " Q";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        LinearSystem system = system(inputs);
        boolean mayBeThin = isThin(inputs) && !Methods.isAmong(method, LinearMethod.SMITH, LinearMethod.SCHUR);
        boolean wantsFactor = large.wantsFactor(system, mayBeThin, Methods.isAmong(method, ThinMethod.ADI));
        return wantsFactor || (mayBeThin && system.isImplicit())
                ? solveLowRank(lowRankEquation(system, inputs), options, wantsFactor || factor)
                : solveDense(equation(system, inputs), options);
    }

    private Outcome solveLowRank(LowRankLyapunov equation, Options options, boolean wantsFactor) {
        if (!Methods.isAmong(method, ThinMethod.AUTO, ThinMethod.ADI)) {
            throw new BadInputException("the low-rank equation has no method " + method + "; its one method is adi");
        }
        LyapunovFactor solution = equation.solve(options);
        return Outcome.of(solution.report()).output(wantsFactor ? "Z" : "X", wantsFactor ? solution.z() : solution.x());
    }

    private Outcome solveDense(Lyapunov equation, Options options) {
        if (factor) {
            if (!Methods.isAmong(method, LinearMethod.AUTO)) {
                throw new BadInputException("--factor has its own method, so --method does not apply");
            }
            LyapunovFactor solution = equation.solveFactor(options);
            return condition.addTo(
                    Outcome.of(solution.report())
                            .output("Z", solution.z())
                            .picture(() -> Pictures.entries("Z", solution.z())),
                    () -> equation.accuracy(solution.x()));
        }
        LyapunovSolution solution =
                equation.solve(Methods.parse(LinearMethod.class, method, "the dense equation"), options);
        return condition.addTo(
                Outcome.of(solution.report())
                        .output("X", solution.x())
                        .picture(() -> Pictures.entries("X", solution.x())),
                solution::accuracy);
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        LinearSystem system = system(inputs);
        boolean thin = isThin(inputs) && !inputs.prefers("X", "Z");
        if (large.wantsFactor(system, thin, false) || (thin && system.isImplicit())) {
            return Outcome.of(lowRankEquation(system, inputs).check(inputs.matrix("Z"), options));
        }
        Lyapunov equation = equation(system, inputs);
        StoredMatrix x = inputs.answer();
        return condition.addTo(Outcome.of(equation.check(x, options)), () -> equation.accuracy(x));
    }

    /** Whether B, or C, stands for Q. */
    boolean isThin(Inputs inputs) {
        return transpose ? !new SystemInputs(inputs).weighsStates() : !inputs.prefers("Q", "B");
    }

    void requireThin(Inputs inputs) {
        LowRankOptions.requireThin(isThin(inputs), inputs, transpose ? "C" : "B");
    }

    /** The plant, with whichever of B and C stands for Q. */
    LinearSystem system(Inputs inputs) {
        SystemInputs plant = new SystemInputs(inputs);
        if (!isThin(inputs)) {
            return plant.motion();
        }
        return transpose ? plant.withOutput(plant.motion()) : plant.withInput();
    }

    private LowRankLyapunov lowRankEquation(LinearSystem system, Inputs inputs) {
        condition.requireUnset();
        requireThin(inputs);
        LowRankLyapunov equation = (transpose ? LowRankLyapunov.ofOutput(system) : LowRankLyapunov.ofInput(system))
                .withSettings(large.settings());
        return isDiscrete() ? equation.discrete() : equation;
    }

    private Lyapunov equation(LinearSystem system, Inputs inputs) {
        Lyapunov equation;
        if (isThin(inputs)) {
            equation = transpose ? Lyapunov.ofOutput(system) : Lyapunov.ofInput(system);
        } else {
            Lyapunov plain = Lyapunov.of(system, inputs.requiredWeight("Q", system.order()));
            equation = transpose ? plain.transposed() : plain;
        }
        return isDiscrete() ? equation.discrete() : equation;
    }
}

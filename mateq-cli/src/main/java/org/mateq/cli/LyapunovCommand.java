package org.mateq.cli;

import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lyapunov.LinearMethod;
import org.mateq.lyapunov.LowRankLyapunov;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.lyapunov.LyapunovFactor;
import org.mateq.lyapunov.LyapunovSolution;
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

    abstract boolean isDiscrete();

    @Override
    String inputNames() {
        return "A Q " + factorName() + " E" + LowRankOptions.INPUTS;
    }

    @Override
    Outcome solve(Inputs inputs, Options options) {
        boolean thin = !inputs.prefers("Q", factorName());
        boolean denseMethod = method.equals("smith") || method.equals("schur");
        boolean wantsFactor = large.wantsFactor(inputs, thin && !denseMethod, method.equals("adi"));
        return wantsFactor || LowRankOptions.isStructured(inputs, thin)
                ? solveLowRank(inputs, options, wantsFactor || factor)
                : solveDense(inputs, options);
    }

    private Outcome solveLowRank(Inputs inputs, Options options, boolean wantsFactor) {
        if (!method.equals("auto") && !method.equals("adi")) {
            throw new BadInputException("the low-rank equation has no method " + method + "; its one method is adi");
        }
        condition.requireUnset();
        LyapunovFactor solution = lowRankEquation(inputs).solve(options);
        return Outcome.of(solution.report()).output(wantsFactor ? "Z" : "X", wantsFactor ? solution.z() : solution.x());
    }

    private Outcome solveDense(Inputs inputs, Options options) {
        Lyapunov equation = equation(inputs);
        if (factor) {
            if (!method.equals("auto")) {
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
        boolean thin = !inputs.prefers("Q", factorName());
        if (large.wantsFactor(inputs, thin && !inputs.prefers("X", "Z"), false)
                || LowRankOptions.isStructured(inputs, thin)) {
            condition.requireUnset();
            return Outcome.of(lowRankEquation(inputs).check(inputs.matrix("Z"), options));
        }
        Lyapunov equation = equation(inputs);
        StoredMatrix x = inputs.answer();
        return condition.addTo(Outcome.of(equation.check(x, options)), () -> equation.accuracy(x));
    }

    private String factorName() {
        return transpose ? "C" : "B";
    }

    private LowRankLyapunov lowRankEquation(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix factorOfQ = inputs.factorOfQ(factorName());
        LowRankLyapunov equation =
                transpose ? LowRankLyapunov.ofOutput(a, factorOfQ) : LowRankLyapunov.ofInput(a, factorOfQ);
        equation = inputs.weight("E", a.rows()).map(equation::withMass).orElse(equation);
        equation =
                LowRankOptions.constraint(inputs).map(equation::withConstraint).orElse(equation);
        equation = LowRankOptions.updated(inputs, equation::withUpdate)
                .orElse(equation)
                .withSettings(large.settings());
        return isDiscrete() ? equation.discrete() : equation;
    }

    private Lyapunov equation(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        Lyapunov equation;
        if (inputs.prefers("Q", factorName())) {
            Lyapunov plain = Lyapunov.of(a, inputs.requiredWeight("Q", a.rows()));
            equation = transpose ? plain.transposed() : plain;
        } else {
            equation = transpose ? Lyapunov.ofOutput(a, inputs.matrix("C")) : Lyapunov.ofInput(a, inputs.matrix("B"));
        }
        equation = inputs.weight("E", a.rows()).map(equation::withMass).orElse(equation);
        return isDiscrete() ? equation.discrete() : equation;
    }
}

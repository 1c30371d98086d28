package org.mateq.cli;

import org.mateq.Options;
import org.mateq.linalg.StoredMatrix;
import org.mateq.riccati.Care;
import org.mateq.riccati.LowRankCare;
import org.mateq.riccati.LowRankCareSolution;
import org.mateq.riccati.LowRankRiccatiMethod;
import org.mateq.riccati.RiccatiMethod;
import org.mateq.riccati.RiccatiSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "care",
        description = {
            "Continuous algebraic Riccati equation, and the LQR gain.",
            "  A'X E + E'X A - (E'X B + S) R^-1 (B'X E + S') + Q = 0",
            "Inputs: A, B, Q or C (Q = C'C), [R, S, E, K0]. Outputs: X or its factor Z, and K (u = -K x).",
            LowRankOptions.HELP
        },
        footer = "mateq care --model vehicles")
final class CareCommand extends SolverCommand implements Checkable {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), doubling, qz or newton; radi or newton-adi for --low-rank.")
    String method = "auto";

    @Mixin
    ConditionOption condition = new ConditionOption();

    @Option(names = "--gain-only", order = 27, description = "Find K without storing Z.")
    boolean gainOnly;

    @Mixin
    LowRankOptions large = new LowRankOptions();

    @Override
    String inputNames() {
        return "A B Q C R S E K0" + LowRankOptions.INPUTS;
    }

    @Override
    Outcome solve(Inputs inputs, Options options) {
        boolean thin = !inputs.prefers("Q", "C");
        boolean denseMethod = method.equals("doubling") || method.equals("qz");
        boolean wantsFactor = large.wantsFactor(
                inputs, thin && !denseMethod, gainOnly || method.equals("radi") || method.equals("newton-adi"));
        return wantsFactor || LowRankOptions.isStructured(inputs, thin)
                ? solveLowRank(inputs, options, wantsFactor)
                : solveDense(inputs, options);
    }

    private Outcome solveLowRank(Inputs inputs, Options options, boolean wantsFactor) {
        condition.requireUnset();
        LowRankCare equation = lowRankEquation(inputs);
        LowRankRiccatiMethod chosen = Methods.parse(
                LowRankRiccatiMethod.class, method.equals("newton") ? "newton-adi" : method, "the low-rank equation");
        LowRankCareSolution solution = (gainOnly ? equation.gainOnly() : equation).solve(chosen, options);
        Outcome outcome = Outcome.of(solution.report());
        if (!wantsFactor) {
            outcome.output("X", solution.x());
        } else if (!gainOnly) {
            outcome.output("Z", solution.z());
            if (!solution.d().isIdentity()) {
                outcome.output("D", solution.d()).warning("X is indefinite, so it is Z D Z' with the signs in D");
            }
        }
        return outcome.output("K", solution.gain());
    }

    private Outcome solveDense(Inputs inputs, Options options) {
        RiccatiSolution solution =
                equation(inputs).solve(Methods.parse(RiccatiMethod.class, method, "the dense equation"), options);
        Outcome outcome = Outcome.of(solution.report())
                .output("X", solution.x())
                .output("K", solution.gain())
                .picture(() -> Pictures.poles(solution.closedLoopPoles(), /* discrete= */ false));
        return condition.addTo(outcome, solution::accuracy);
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        boolean thin = !inputs.prefers("Q", "C");
        if (large.wantsFactor(inputs, thin && !inputs.prefers("X", "Z"), false)
                || LowRankOptions.isStructured(inputs, thin)) {
            condition.requireUnset();
            return Outcome.of(lowRankEquation(inputs).check(inputs.matrix("Z"), options));
        }
        Care equation = equation(inputs);
        StoredMatrix x = inputs.answer();
        return condition.addTo(Outcome.of(equation.check(x, options)), () -> equation.accuracy(x));
    }

    private LowRankCare lowRankEquation(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix b = inputs.columns("B", a.rows());
        LowRankCare equation = LowRankCare.ofOutput(a, b, inputs.factorOfQ("C")).withSettings(large.settings());
        equation =
                inputs.weight("R", b.columns()).map(equation::withInputWeight).orElse(equation);
        equation = inputs.weight("E", a.rows()).map(equation::withMass).orElse(equation);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        equation =
                LowRankOptions.constraint(inputs).map(equation::withConstraint).orElse(equation);
        equation = inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
        return LowRankOptions.updated(inputs, equation::withUpdate).orElse(equation);
    }

    private static Care equation(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix b = inputs.columns("B", a.rows());
        StoredMatrix r = inputs.weightOrIdentity("R", b.columns());
        Care equation = inputs.prefers("Q", "C")
                ? Care.of(a, b, inputs.requiredWeight("Q", a.rows()), r)
                : Care.ofOutput(a, b, inputs.matrix("C"), r);
        equation = inputs.weight("E", a.rows()).map(equation::withMass).orElse(equation);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        return inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
    }
}

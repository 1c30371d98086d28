package org.mateq.cli.control;

import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.linalg.StoredMatrix;
import org.mateq.riccati.Care;
import org.mateq.riccati.LowRankCare;
import org.mateq.riccati.LowRankCareSolution;
import org.mateq.riccati.LowRankRiccatiMethod;
import org.mateq.riccati.RiccatiMethod;
import org.mateq.riccati.RiccatiSolution;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "care",
        description = {
            "Continuous algebraic Riccati equation, and the LQR gain.",
            "  A'X E + E'X A - (E'X B + S) R^-1 (B'X E + S') + Q = 0",
            "Inputs: A, B, Q or C (Q = C'C), [R, S, E, K0]. Outputs: X or its factor Z, and K (u = -K x).",
            SystemInputs.HELP
        },
        footer = "mateq care --model vehicles")
public final class CareCommand extends SolverCommand implements Checkable {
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
    public String inputNames() {
        return SystemInputs.NAMES + " Q R S K0";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        SystemInputs plant = new SystemInputs(inputs);
        LinearSystem system = plant.forCost();
        boolean mayBeThin = !plant.weighsStates() && !Methods.isAmong(method, RiccatiMethod.DOUBLING, RiccatiMethod.QZ);
        boolean thinMethod = Methods.isAmong(method, LowRankRiccatiMethod.RADI, LowRankRiccatiMethod.NEWTON_ADI);
        boolean wantsFactor = large.wantsFactor(system, mayBeThin, gainOnly || thinMethod);
        return wantsFactor || (mayBeThin && system.isImplicit())
                ? solveLowRank(lowRankEquation(system, inputs), options, wantsFactor)
                : solveDense(equation(system, inputs), options);
    }

    private Outcome solveLowRank(LowRankCare equation, Options options, boolean wantsFactor) {
        LowRankRiccatiMethod chosen = Methods.isAmong(method, RiccatiMethod.NEWTON)
                ? LowRankRiccatiMethod.NEWTON_ADI
                : Methods.parse(LowRankRiccatiMethod.class, method, "the low-rank equation");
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

    private Outcome solveDense(Care equation, Options options) {
        RiccatiSolution solution =
                equation.solve(Methods.parse(RiccatiMethod.class, method, "the dense equation"), options);
        Outcome outcome = Outcome.of(solution.report())
                .output("X", solution.x())
                .output("K", solution.gain())
                .picture(() -> Pictures.poles(solution.closedLoopPoles(), /* discrete= */ false));
        return condition.addTo(outcome, solution::accuracy);
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        SystemInputs plant = new SystemInputs(inputs);
        LinearSystem system = plant.forCost();
        boolean thin = !plant.weighsStates() && !inputs.prefers("X", "Z");
        if (large.wantsFactor(system, thin, false) || (thin && system.isImplicit())) {
            return Outcome.of(lowRankEquation(system, inputs).check(inputs.matrix("Z"), options));
        }
        Care equation = equation(system, inputs);
        StoredMatrix x = inputs.answer();
        return condition.addTo(Outcome.of(equation.check(x, options)), () -> equation.accuracy(x));
    }

    private LowRankCare lowRankEquation(LinearSystem system, Inputs inputs) {
        condition.requireUnset();
        LowRankOptions.requireThin(!new SystemInputs(inputs).weighsStates(), inputs, "C");
        LowRankCare equation = LowRankCare.ofOutput(system).withSettings(large.settings());
        equation = inputs.weight("R", system.inputs())
                .map(equation::withInputWeight)
                .orElse(equation);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        return inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
    }

    private static Care equation(LinearSystem system, Inputs inputs) {
        Care equation = new SystemInputs(inputs).riccati(system, Care::of, Care::ofOutput);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        return inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
    }
}

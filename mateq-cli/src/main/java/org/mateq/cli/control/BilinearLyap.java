package org.mateq.cli.control;

import java.util.List;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.cli.control.LyapunovCommand.ThinMethod;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.NoiseInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.linalg.StoredMatrix;
import org.mateq.stochastic.ErrorBound;
import org.mateq.stochastic.GeneralizedFactor;
import org.mateq.stochastic.GeneralizedLyapunov;
import org.mateq.stochastic.GeneralizedMethod;
import org.mateq.stochastic.GeneralizedSolution;
import org.mateq.stochastic.LowRankGeneralizedLyapunov;
import org.mateq.system.LinearSystem;

/** {@code lyap} with N terms. */
final class BilinearLyap {
    private final LyapunovCommand command;
    private final Inputs inputs;
    private final List<StoredMatrix> terms;

    BilinearLyap(LyapunovCommand command, Inputs inputs) {
        this.command = command;
        this.inputs = inputs;
        terms = NoiseInputs.terms(inputs);
    }

    boolean applies() {
        return !terms.isEmpty();
    }

    Outcome solve(Options options) {
        LinearSystem system = supportedSystem();
        String method = command.method;
        boolean byAdi = Methods.isAmong(method, ThinMethod.FIXED_POINT_ADI, ThinMethod.ADI);
        boolean automatic = Methods.isAmong(method, ThinMethod.AUTO);
        if (command.large.wantsFactor(system, command.isThin(inputs) && automatic, byAdi || command.factor)) {
            if (!byAdi && !automatic) {
                throw new BadInputException("the low-rank equation with N terms has no method " + method
                        + "; its one method is fixed-point-adi");
            }
            GeneralizedFactor solution = lowRankEquation(system).solve(options);
            return outcomeOf(solution.report(), solution.absoluteErrorBound()).output("Z", solution.z());
        }
        GeneralizedSolution solution = equation(system)
                .solve(Methods.parse(GeneralizedMethod.class, method, "the dense equation with N terms"), options);
        return outcomeOf(solution.report(), solution.absoluteErrorBound())
                .output("X", solution.x())
                .picture(() -> Pictures.entries("X", solution.x()));
    }

    Outcome check(Options options) {
        LinearSystem system = supportedSystem();
        boolean thin = command.isThin(inputs) && !inputs.prefers("X", "Z");
        return Outcome.of(
                command.large.wantsFactor(system, thin, false)
                        ? lowRankEquation(system).check(inputs.matrix("Z"), options)
                        : equation(system).check(inputs.answer(), options));
    }

    private static Outcome outcomeOf(Report report, ErrorBound bound) {
        return Outcome.of(report)
                .fact("absoluteErrorBound", bound.value())
                .fact("boundIs", bound.isProved() ? "proved" : "estimated");
    }

    private LinearSystem supportedSystem() {
        if (command.condition.wanted) {
            throw new BadInputException("--condition does not go with N terms, for which the error is always bounded");
        }
        return command.system(inputs);
    }

    private GeneralizedLyapunov equation(LinearSystem system) {
        if (command.isThin(inputs)) {
            return (command.transpose ? GeneralizedLyapunov.ofOutput(system) : GeneralizedLyapunov.ofInput(system))
                    .withTerms(terms);
        }
        GeneralizedLyapunov plain = GeneralizedLyapunov.of(system, inputs.requiredWeight("Q", system.order()))
                .withTerms(terms);
        return command.transpose ? plain.transposed() : plain;
    }

    private LowRankGeneralizedLyapunov lowRankEquation(LinearSystem system) {
        command.requireThin(inputs);
        LowRankGeneralizedLyapunov equation = command.transpose
                ? LowRankGeneralizedLyapunov.ofOutput(system)
                : LowRankGeneralizedLyapunov.ofInput(system);
        return equation.withTerms(terms).withSettings(command.large.settings());
    }
}

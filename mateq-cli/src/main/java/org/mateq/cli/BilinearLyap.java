package org.mateq.cli;

import java.util.List;
import java.util.Locale;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.linalg.StoredMatrix;
import org.mateq.stochastic.ErrorBound;
import org.mateq.stochastic.GeneralizedFactor;
import org.mateq.stochastic.GeneralizedLyapunov;
import org.mateq.stochastic.GeneralizedMethod;
import org.mateq.stochastic.GeneralizedSolution;
import org.mateq.stochastic.LowRankGeneralizedLyapunov;

/** {@code lyap} with N terms. */
final class BilinearLyap {
    private final LyapunovCommand command;
    private final Inputs inputs;
    private final List<StoredMatrix> terms;
    private final String factorName;

    BilinearLyap(LyapunovCommand command, Inputs inputs) {
        this.command = command;
        this.inputs = inputs;
        terms = NoiseInputs.terms(inputs);
        factorName = command.transpose ? "C" : "B";
    }

    boolean applies() {
        return !terms.isEmpty();
    }

    Outcome solve(Options options) {
        requireSupported();
        String method = command.method.toLowerCase(Locale.ROOT);
        boolean byAdi = method.equals("fixed-point-adi") || method.equals("adi");
        boolean thin = !inputs.prefers("Q", factorName);
        if (command.large.wantsFactor(inputs, thin && method.equals("auto"), byAdi || command.factor)) {
            if (!byAdi && !method.equals("auto")) {
                throw new BadInputException("the low-rank equation with N terms has no method " + method
                        + "; its one method is fixed-point-adi");
            }
            GeneralizedFactor solution = lowRankEquation().solve(options);
            return outcomeOf(solution.report(), solution.errorBound()).output("Z", solution.z());
        }
        GeneralizedSolution solution = equation()
                .solve(Methods.parse(GeneralizedMethod.class, method, "the dense equation with N terms"), options);
        return outcomeOf(solution.report(), solution.errorBound())
                .output("X", solution.x())
                .picture(() -> Pictures.entries("X", solution.x()));
    }

    Outcome check(Options options) {
        requireSupported();
        boolean thin = !inputs.prefers("Q", factorName) && !inputs.prefers("X", "Z");
        return Outcome.of(
                command.large.wantsFactor(inputs, thin, false)
                        ? lowRankEquation().check(inputs.matrix("Z"), options)
                        : equation().check(inputs.answer(), options));
    }

    private static Outcome outcomeOf(Report report, ErrorBound bound) {
        return Outcome.of(report)
                .fact("absoluteErrorBound", bound.value())
                .fact("boundIs", bound.isProved() ? "proved" : "estimated");
    }

    private void requireSupported() {
        if (LowRankOptions.constraint(inputs).isPresent() || inputs.has("UA") || inputs.has("VA")) {
            throw new BadInputException("G, UA and VA do not go with N terms; G= drops G");
        }
        if (command.condition.wanted) {
            throw new BadInputException("--condition does not go with N terms, for which the error is always bounded");
        }
    }

    private GeneralizedLyapunov equation() {
        StoredMatrix a = inputs.matrix("A");
        GeneralizedLyapunov equation;
        if (inputs.prefers("Q", factorName)) {
            GeneralizedLyapunov plain = GeneralizedLyapunov.of(a, terms, inputs.requiredWeight("Q", a.rows()));
            equation = command.transpose ? plain.transposed() : plain;
        } else {
            StoredMatrix factor = inputs.matrix(factorName);
            equation = command.transpose
                    ? GeneralizedLyapunov.ofOutput(a, terms, factor)
                    : GeneralizedLyapunov.ofInput(a, terms, factor);
        }
        return inputs.weight("E", a.rows()).map(equation::withMass).orElse(equation);
    }

    private LowRankGeneralizedLyapunov lowRankEquation() {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix factor = inputs.factorOfQ(factorName);
        LowRankGeneralizedLyapunov equation = command.transpose
                ? LowRankGeneralizedLyapunov.ofOutput(a, terms, factor)
                : LowRankGeneralizedLyapunov.ofInput(a, terms, factor);
        return inputs.weight("E", a.rows())
                .map(equation::withMass)
                .orElse(equation)
                .withSettings(command.large.settings());
    }
}

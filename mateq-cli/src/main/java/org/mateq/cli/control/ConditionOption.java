package org.mateq.cli.control;

import java.util.function.Supplier;
import org.mateq.Accuracy;
import org.mateq.BadInputException;
import org.mateq.cli.output.Outcome;
import picocli.CommandLine.Option;

/** The option {@code --condition} of the dense solvers. */
final class ConditionOption {
    @Option(
            names = "--condition",
            order = 40,
            description = "Also estimate the condition number and bound the error of X.")
    boolean wanted;

    void requireUnset() {
        if (wanted) {
            throw new BadInputException("--condition needs the dense solver");
        }
    }

    Outcome addTo(Outcome outcome, Supplier<Accuracy> accuracy) {
        return wanted ? outcome.accuracy(accuracy.get()) : outcome;
    }
}

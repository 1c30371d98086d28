package org.mateq.cli;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.mateq.BadInputException;
import org.mateq.linalg.Matrix;
import org.mateq.switched.Scenario;

/** The switching signal and the input of a simulation, as the command line takes them. */
final class SwitchingInputs {
    private SwitchingInputs() {}

    /** Modes count from 1, and one duration serves them all. Without u, every input is {@code sin(t^2 + t)}. */
    static Optional<Scenario> scenario(Inputs inputs) {
        if (inputs.optional("modes").isEmpty()) {
            return Optional.empty();
        }
        double[] numbers = Numbers.real(inputs, "modes").toColumnMajor();
        if (!Arrays.stream(numbers).allMatch(number -> number == Math.rint(number))) {
            throw new BadInputException("modes must hold whole numbers");
        }
        int[] modes =
                Arrays.stream(numbers).mapToInt(number -> (int) number - 1).toArray();
        double[] given = Numbers.real(inputs, "durations").toColumnMajor();
        double[] durations =
                given.length == 1 ? Arrays.stream(numbers).map(_ -> given[0]).toArray() : given;
        int width = inputs.list("B").getFirst().columns();
        DoubleFunction<Matrix> input = inputs.optional("u").isPresent()
                ? Numbers.interpolated(
                        Numbers.real(inputs, "u"),
                        width,
                        Arrays.stream(durations).sum())
                : time -> Matrix.generate(width, 1, (_, _) -> Math.sin(time * time + time));
        return Optional.of(Scenario.of(modes, durations, input));
    }
}

package org.mateq.cli.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.mateq.BadInputException;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.input.SystemInputs;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.switched.Scenario;
import org.mateq.switched.SwitchedSystem;
import org.mateq.system.LinearSystem;

/** The switching signal and the input of a simulation, as the command line takes them. */
final class SwitchingInputs {
    private SwitchingInputs() {}

    /** The modes. A part that is given without a number belongs to them all. */
    static SwitchedSystem system(Inputs inputs) {
        List<StoredMatrix> a = inputs.list("A");
        List<StoredMatrix> b = inputs.list("B");
        List<StoredMatrix> c = inputs.list("C");
        if (a.isEmpty() && inputs.has("K")) {
            throw new BadInputException(
                    "a switched system cannot take M and K of second order; give A1, A2, ... and E");
        }
        // This names a matrix that is missing or of the wrong shape by its number.
        var _ = SwitchedSystem.of(a, b, c);
        List<LinearSystem> modes = new ArrayList<>();
        for (int j = 0; j < a.size(); j++) {
            LinearSystem mode = LinearSystem.of(a.get(j), b.get(j), c.get(j));
            mode = inputs.weight(nameIn(inputs, "E", j), mode.order())
                    .map(mode::withMass)
                    .orElse(mode);
            mode = inputs.optional(nameIn(inputs, "D", j))
                    .filter(d -> d.norm() > 0)
                    .map(mode::withFeedthrough)
                    .orElse(mode);
            modes.add(new SystemInputs(inputs).withParts(mode));
        }
        return SwitchedSystem.of(modes);
    }

    private static String nameIn(Inputs inputs, String letter, int mode) {
        return Stream.of(letter + (mode + 1), letter + "{" + (mode + 1) + "}")
                .filter(inputs::has)
                .findFirst()
                .orElse(letter);
    }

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

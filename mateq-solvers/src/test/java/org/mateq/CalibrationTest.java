package org.mateq;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds the error estimates of the dense solvers to account, on problems in random units from easy to hopeless. The
 * property {@code mateq.calibration} sets the number of problems for each equation, and has the table printed.
 */
class CalibrationTest {
    private static final int PROBLEMS = Integer.getInteger("mateq.calibration", 90);

    @ParameterizedTest
    @EnumSource(Trial.Equation.class)
    void noAnswerIsWrongInSilenceAndNoEasyOneIsDoubted(Trial.Equation equation) {
        List<Trial> trials = IntStream.range(0, PROBLEMS)
                .mapToObj(seed -> Trial.run(equation, seed / 3 % equation.methods(), seed))
                .toList();
        if (System.getProperty("mateq.calibration") != null) {
            System.out.println(row(equation, trials));
        }
        assertThat(trials).noneMatch(trial -> trial.outcome().isSilentlyWrong());
        assertThat(trials)
                .filteredOn(Trial::wellConditioned)
                .allMatch(trial -> trial.outcome().isSilent() && trial.outcome().error() <= 1e-6);
    }

    private static String row(Trial.Equation equation, List<Trial> trials) {
        Stream<Predicate<Trial>> columns = Stream.of(
                _ -> true,
                trial -> trial.outcome().isSilentlyWrong(),
                trial -> !trial.outcome().warnings().isEmpty(),
                trial ->
                        !trial.outcome().warnings().isEmpty() && trial.outcome().error() <= 1e-6,
                trial -> !trial.outcome().refusal().isEmpty(),
                Trial::wellConditioned,
                trial -> trial.wellConditioned() && !trial.outcome().isSilent());
        return columns.map(
                        column -> String.valueOf(trials.stream().filter(column).count()))
                .collect(Collectors.joining(" | ", "| " + equation + " | ", " |"));
    }
}

package org.mateq.cli.frame;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.cli.input.Sources;
import org.mateq.cli.output.Outcome;
import org.mateq.linalg.StoredMatrix;

/** The check of an answer that has no residual of its own, such as a gain or a spectrum. */
final class SecondOpinion {
    private static final double TOLERABLE = 1e-6;
    private static final double CLEARLY_WRONG = 1e-4;

    private final List<Figure> figures;
    private final Sources problem;
    private final Sources answer;

    private record Finding(
            boolean accepted, double residual, OptionalDouble errorEstimate, String reason, List<String> warnings)
            implements Verdict {}

    /** The answer is what is typed under the names of outputs, or else the last file. */
    SecondOpinion(List<Figure> figures, Sources all) throws IOException {
        this.figures = figures;
        List<String> names = figures.stream()
                .flatMap(figure -> figure.typed().stream())
                .distinct()
                .toList();
        // In a plant of second order, K is the stiffness and D the damping.
        boolean firstOrder = all.find("A").isPresent();
        Predicate<String> isOutput = name ->
                names.contains(name) && (firstOrder || !List.of("K", "D").contains(name));
        List<String> typed = all.typed(isOutput);
        List<String> chosen = typed.isEmpty() || typed.equals(List.of("D")) ? all.lastFile() : all.assignmentsOf(typed);
        problem = all.without(chosen);
        answer = new Sources(chosen, null);
        if (chosen.isEmpty() || problem.names().isEmpty()) {
            throw new BadInputException("check needs the inputs, and then the answer: as the last file"
                    + (names.isEmpty() ? "" : ", or as " + names.getFirst() + "=VALUE"));
        }
    }

    Sources problem() {
        return problem;
    }

    Outcome judge(Outcome ours, Options options) {
        Figure.Answer reference = name -> Optional.ofNullable(ours.outputs().get(name));
        Map<String, Figure.Distance> distances = new LinkedHashMap<>();
        for (Figure figure : figures) {
            figure.distance(this::read, reference).ifPresent(distance -> distances.put(figure.title(), distance));
        }
        if (distances.isEmpty()) {
            throw new BadInputException("the answer must hold "
                    + String.join(" or ", figures.stream().map(Figure::title).toList()) + ", but has "
                    + Sources.listed(answer.names()));
        }
        Map.Entry<String, Figure.Distance> worst = Collections.max(
                distances.entrySet(),
                Comparator.comparingDouble(entry -> entry.getValue().judged()));
        double distance = worst.getValue().judged();
        double own = ours.facts().get("errorEstimate") instanceof Double error && !error.isNaN() ? error : 0;
        double expected = Math.max(own, options.tolerance().orElse(0));
        double limit = Math.max(CLEARLY_WRONG, Math.min(10 * expected, Math.max(0.1, 3 * expected)));
        boolean accepted = distance <= limit;
        String difference = String.format(Locale.ROOT, "%s differs from mateq's own by %.1e", worst.getKey(), distance);
        List<String> warnings = new ArrayList<>(ours.warnings());
        if (accepted && distance > Math.max(TOLERABLE, 2 * expected)) {
            warnings.add(difference);
        }
        distances.forEach((title, apart) -> {
            if (accepted && apart.fine() > Math.max(0.01, limit)) {
                warnings.add(
                        "entries of " + title
                                + " below a thousandth of the largest differ from mateq's own, which may be rounding in either");
            }
        });
        String agreement = "the answer agrees with mateq's own in " + String.join(", ", distances.keySet());
        return Outcome.of(new Finding(
                accepted, distance, OptionalDouble.of(distance + own), accepted ? agreement : difference, warnings));
    }

    private Optional<StoredMatrix> read(String name) {
        return answer.find(name).filter(Sources.Supply::isMatrix).map(supply -> {
            try {
                return supply.reader().read();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }
}

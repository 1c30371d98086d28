package org.mateq.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mateq.Accuracy;
import org.mateq.Report;
import org.mateq.Verdict;
import org.mateq.cli.plot.Picture;
import org.mateq.cli.plot.Pictures;
import org.mateq.linalg.StoredMatrix;

/** What a command found: matrices to write, and facts for the summary and the JSON object. */
public final class Outcome {
    private final Map<String, StoredMatrix> outputs = new LinkedHashMap<>();
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final List<String> warnings;
    private final double residual;
    private final @Nullable String rejection;
    private @Nullable Supplier<Picture> picture;

    private Outcome(List<String> warnings, double residual, @Nullable String rejection) {
        this.warnings = new ArrayList<>(warnings);
        this.residual = residual;
        this.rejection = rejection;
    }

    public static Outcome of(Report report) {
        return new Outcome(report.warnings(), report.residual(), null)
                .picture(() -> Pictures.convergence(report))
                .fact("method", report.method())
                .figures(report.errorEstimate())
                .fact("iterations", report.iterations());
    }

    public static Outcome of(Verdict verdict) {
        return new Outcome(verdict.warnings(), verdict.residual(), verdict.accepted() ? null : verdict.reason())
                .fact("accepted", verdict.accepted())
                .fact("verdict", verdict.reason())
                .figures(verdict.errorEstimate());
    }

    private Outcome figures(OptionalDouble errorEstimate) {
        return fact("residual", residual).fact("errorEstimate", errorEstimate.orElse(Double.NaN));
    }

    public Outcome output(String name, StoredMatrix matrix) {
        outputs.put(name, matrix);
        return this;
    }

    /** A number, a truth value or a text, under its JSON name. NaN stands for a number that is not known. */
    public Outcome fact(String name, Object value) {
        facts.put(name, value);
        return this;
    }

    public Outcome accuracy(Accuracy accuracy) {
        return fact("condition", accuracy.condition()).fact("errorBound", accuracy.errorBound());
    }

    /** What {@code --plot} draws, if not the convergence; it is made only when asked for. */
    public Outcome picture(Supplier<Picture> natural) {
        picture = natural;
        return this;
    }

    public Picture picture() {
        return Objects.requireNonNull(picture).get();
    }

    public Outcome warning(String warning) {
        warnings.add(warning);
        return this;
    }

    public Map<String, StoredMatrix> outputs() {
        return outputs;
    }

    public Map<String, Object> facts() {
        return facts;
    }

    public List<String> warnings() {
        return warnings;
    }

    public double residual() {
        return residual;
    }

    /** Why a candidate was not accepted. */
    public Optional<String> rejection() {
        return Optional.ofNullable(rejection);
    }
}

package org.mateq.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.linalg.Matrix;

/**
 * The judge of every answer, ours or another tool's. A verdict starts from the residual. Then the error estimate and each
 * property of the wanted solution has its say: it holds, it fails, or it is unknown and the user is told so.
 */
public record Judgement(
        boolean accepted, double residual, OptionalDouble errorEstimate, String reason, List<String> warnings)
        implements Verdict {
    /** An answer with this estimated error has no digit that can be trusted. */
    private static final double HOPELESS = 0.1;

    /** Another tool's answer is rejected if it is known to be so many times worse than needs a warning. */
    private static final double CLEARLY_WRONG = 100;

    public static Judgement ofResidual(double residual, Options options) {
        double tolerance = options.tolerance().orElse(Rounding.USABLE_RESIDUAL);
        Judgement solves = solving(residual);
        if (residual <= tolerance) {
            return solves;
        }
        return solves.rejected(
                Double.isFinite(residual)
                        ? "the relative residual " + Rounding.twoDigits(residual) + " is above "
                                + Rounding.twoDigits(tolerance)
                        : "the residual cannot be evaluated at this X");
    }

    /** The residual that counts against a candidate whose error is found next: none, if rounding it explains it all. */
    public static double unexplained(Candidate<?> given, Options options) {
        double residual = given.relativeResidual();
        return residual > Rounding.USABLE_RESIDUAL && options.tolerance().isEmpty() && given.isAtRoundingLevel()
                ? 0
                : residual;
    }

    /** The start for what a method of ours has found. */
    public static Judgement of(Candidate<?> answer, Monitor monitor) {
        Judgement solves = solving(answer.relativeResidual());
        return monitor.isUsable(answer) ? solves : solves.rejected(monitor.shortfall(solves.residual));
    }

    /** The same for an answer that is not one dense matrix. */
    public static Judgement ofResidual(double residual, Monitor monitor) {
        return residual <= monitor.tolerance(Rounding.USABLE_RESIDUAL)
                ? solving(residual)
                : solving(residual).rejected(monitor.shortfall(residual));
    }

    private static Judgement solving(double residual) {
        return new Judgement(true, residual, OptionalDouble.empty(), "X solves the equation", List.of());
    }

    /** Judges the Hermitian part of X by its residual, and X itself by how far it is from that part. */
    public static Judgement ofHermitian(Matrix x, double residual, Options options) {
        Judgement judgement = ofResidual(residual, options);
        double asymmetry = Rounding.ratio(x.minus(x.adjoint()).norm() / 2, x.norm());
        return asymmetry <= options.tolerance().orElse(Rounding.USABLE_RESIDUAL)
                ? judgement
                : judgement.rejected(
                        "X differs from its transpose by " + Rounding.twoDigits(asymmetry) + " of its norm");
    }

    /** Applies a further test, unless the answer has failed already. */
    public Judgement then(UnaryOperator<Judgement> test) {
        return accepted ? test.apply(this) : this;
    }

    public Judgement estimating(double error) {
        Judgement judged = new Judgement(
                accepted,
                residual,
                OptionalDouble.of(Double.isNaN(error) ? Double.POSITIVE_INFINITY : error),
                reason,
                warnings);
        return error < HOPELESS || !accepted
                ? judged
                : judged.rejected(
                        "the equation is too ill-conditioned for double precision: X has a small residual, but perhaps no correct digit");
    }

    /** For a candidate from elsewhere, at this distance from what refinement makes of it. */
    public Judgement besideRefined(double distance, double errorOfRefined, Monitor monitor) {
        double error = distance + errorOfRefined;
        Judgement judged = estimating(error);
        if (distance > CLEARLY_WRONG * Math.max(monitor.tolerableError(), errorOfRefined)) {
            return judged.rejected("X has a small residual, but is wrong by about " + Rounding.twoDigits(distance));
        }
        return judged.accepted && error > monitor.tolerableError() ? judged.doubted(Monitor.warningOf(error)) : judged;
    }

    /** A property fails. */
    public Judgement rejected(String why) {
        return new Judgement(false, residual, errorEstimate, why, warnings);
    }

    /** A property holds. */
    public Judgement confirmed(String why) {
        return new Judgement(accepted, residual, errorEstimate, accepted ? why : reason, warnings);
    }

    /** A property holds, with these reservations. */
    public Judgement confirmed(String why, List<String> reservations) {
        Judgement judged = confirmed(why);
        for (String reservation : reservations) {
            judged = judged.doubted(reservation);
        }
        return judged;
    }

    /** A property is unknown. */
    public Judgement doubted(String warning) {
        return new Judgement(
                accepted,
                residual,
                errorEstimate,
                reason,
                Stream.concat(warnings.stream(), Stream.of(warning)).distinct().toList());
    }

    /** The same verdict with the residual that the user would compute, in the user's own units. */
    public Judgement showing(double usersResidual) {
        return new Judgement(accepted, usersResidual, errorEstimate, reason, warnings);
    }

    /** What answers are ranked by. */
    double error() {
        return errorEstimate.orElse(residual);
    }
}

package org.mateq.internal;

import java.util.List;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.linalg.Matrix;

/** A verdict under construction: it starts from the residual, and further tests may overturn it. */
public record Judgement(boolean accepted, double residual, String reason, List<String> warnings) implements Verdict {

    public static Judgement ofResidual(double residual, Options options) {
        double tolerance = options.tolerance().orElse(Rounding.USABLE_RESIDUAL);
        if (residual <= tolerance) {
            return new Judgement(true, residual, "X solves the equation", List.of());
        }
        String reason = Double.isFinite(residual)
                ? "the relative residual " + Rounding.twoDigits(residual) + " is above " + Rounding.twoDigits(tolerance)
                : "the residual cannot be evaluated at this X";
        return new Judgement(false, residual, reason, List.of());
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

    public Judgement rejected(String why) {
        return new Judgement(false, residual, why, warnings);
    }

    public Judgement confirmed(String why, List<String> reservations) {
        return new Judgement(accepted, residual, why, reservations);
    }
}

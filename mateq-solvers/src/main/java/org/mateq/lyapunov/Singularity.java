package org.mateq.lyapunov;

import java.util.Optional;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.LinearCandidate;
import org.mateq.internal.linear.Sensitivity;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/**
 * The evidence that a linear equation is singular. Two eigenvalues near resonance are not enough, since a small one may
 * be far more accurate than the norm of A promises. Rounding the entries must also be able to change a solution wholly.
 */
final class Singularity {
    /** So many rounding errors from resonance are none. */
    private static final double SIMPLE_GAP = 4;

    /** Rounding moves a defective eigenvalue this many times as far. */
    private static final double DEFECTIVE_GAP = 1e11;

    private static final double DEFECTIVE_MISS = 1e-4;

    private Singularity() {}

    /** The reason why the operator is singular, if it is. */
    static Optional<String> find(SylvesterOperator operator, BartelsStewart schur, double inverseNorm) {
        double size = operator.terms().stream()
                .mapToDouble(term -> term.left().norm() * term.right().norm())
                .sum();
        if (Rounding.EPSILON * size * inverseNorm < 1e-3) {
            return Optional.empty();
        }
        BartelsStewart.Resonance resonance = schur.closestResonance();
        double gap = resonance.gap();
        boolean singular = gap == 0
                || (isNear(resonance, operator.time())
                        && !(effectOfRounding(operator, schur) < (gap <= SIMPLE_GAP ? 0.01 : 0.1)));
        return singular ? Optional.of(describe(operator, resonance)) : Optional.empty();
    }

    /** A product of 1 has a scale of its own, however large A is. */
    private static boolean isNear(BartelsStewart.Resonance resonance, TimeDomain time) {
        double miss = resonance
                .left()
                .times(resonance.right().conjugate())
                .minus(Complex.of(1))
                .abs();
        return resonance.gap() <= DEFECTIVE_GAP && (time == TimeDomain.CONTINUOUS || !(miss > DEFECTIVE_MISS));
    }

    /** Asks of a random right side, since the user's may leave the resonance at rest. */
    private static double effectOfRounding(SylvesterOperator operator, BartelsStewart schur) {
        Matrix probe = Entries.probe(operator.left().order(), operator.right().order());
        Matrix constant = operator.isLyapunov() ? probe.hermitianPart() : probe;
        LinearCandidate generic = LinearCandidate.of(operator, Constant.of(constant), schur.solve(constant));
        return Rounding.EPSILON * Sensitivity.conditionOf(generic, schur);
    }

    private static String describe(SylvesterOperator operator, BartelsStewart.Resonance resonance) {
        Complex first = resonance.left();
        Complex second = resonance.right();
        String relation = operator.time() == TimeDomain.CONTINUOUS ? "sum is 0" : "product is 1";
        String cause;
        if (!Double.isFinite(first.abs()) || !Double.isFinite(second.abs())) {
            cause = "a mass matrix is singular";
        } else if (operator.isLyapunov()) {
            cause = "A has the eigenvalues " + first + " and " + second + ", whose " + relation
                    + (first.imaginary() == 0 ? "" : " once one is conjugated");
        } else {
            cause = "A has the eigenvalue " + first + " and B has " + second.conjugate() + ", whose " + relation;
        }
        return cause + (resonance.gap() > 0 ? " to working precision" : "") + ", so the equation is singular";
    }
}

package org.mateq.riccati;

import java.util.List;
import org.mateq.Accuracy;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Judgement;
import org.mateq.internal.Require;
import org.mateq.internal.linear.Sensitivity;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Balancing;

/** Judges a candidate solution of a dense Riccati equation, wherever it came from. */
final class RiccatiCheck {
    private final RiccatiProblem problem;
    private final Matrix given;
    private final Iterate iterate;

    RiccatiCheck(RiccatiProblem problem, StoredMatrix x) {
        Require.shapeLike("X", x, "A", problem.a());
        this.problem = problem;
        given = Require.dense("X", x);
        iterate = Iterate.at(problem, given.hermitianPart());
    }

    double residual() {
        return iterate.precise().relativeResidual();
    }

    Accuracy accuracy() {
        return Sensitivity.of(iterate, iterate.linearization());
    }

    Verdict verdict(Options options) {
        Judgement judgement = Judgement.ofHermitian(given, residual(), options);
        if (!judgement.accepted()) {
            return judgement;
        }
        Balancing balancing = problem.balancing();
        return switch (Iterate.at(problem.in(balancing), balancing.congruent(iterate.x()))
                .stability()) {
            case Stability.Stable _ -> judgement.confirmed("X is the stabilizing solution", List.of());
            case Stability.Marginal(Complex pole) ->
                judgement.confirmed(
                        "X is the semi-stabilizing solution", List.of(semiStabilizing(problem.time(), pole)));
            case Stability.Unstable(Complex pole) ->
                judgement.rejected(
                        notStabilizing(pole));
        };
    }

    static String notStabilizing(Complex pole) {
        return "X solves the equation but is not stabilizing: the closed loop has the pole " + pole;
    }

    static String semiStabilizing(TimeDomain time, Complex pole) {
        return "the closed-loop pole " + pole + " is on or very near " + time.boundary()
                + ", so X may be only semi-stabilizing";
    }
}

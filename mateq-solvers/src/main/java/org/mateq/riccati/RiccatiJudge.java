package org.mateq.riccati;

import org.mateq.Options;
import org.mateq.internal.Grading;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** Judges a solution of a dense Riccati equation, wherever it came from: its error, that of its gain, and its poles. */
record RiccatiJudge(ScaledProblem scaled, Monitor monitor) {
    /** A pole this many rounding errors inside the boundary may be told from it. */
    private static final double RESOLVED = 1e3;

    /** With a huge gain any residual is at the rounding level, but beyond this its corrections mean nothing. */
    private static final double LARGEST_RESIDUAL = 1e-5;

    /** X and K in the user's units, with the verdict on them. */
    record Answer(Matrix x, Matrix gain, Judgement judgement, boolean isStable) {}

    /** What one of our methods has found. */
    Answer judge(Estimated<Iterate> found) {
        Iterate iterate = found.candidate();
        Matrix x = scaled.usersX(iterate.x());
        Judgement judgement = Judgement.of(iterate, monitor);
        double residual = Double.isFinite(x.norm()) ? iterate.relativeResidual() : Double.NaN;
        if (!judgement.accepted() || !(residual <= monitor.tolerance(LARGEST_RESIDUAL))) {
            return new Answer(x, iterate.gain(), judgement.rejected(monitor.shortfall(residual)), false);
        }
        Stability stability = stabilityOf(iterate);
        double error = found.error();
        Matrix gain = iterate.gain();
        if (stability instanceof Stability.Marginal) {
            // The linearization is singular, and the error of a double root is the root of its residual.
            error = Math.min(error, 10 * Math.sqrt(iterate.relativeResidual() + Rounding.EPSILON));
        } else if (error < 1 && isDetermined(iterate)) {
            Estimated<Matrix> refined = GainError.refined(iterate, error);
            gain = refined.candidate();
            error = Math.max(error, refined.error());
        }
        judgement = properties(judgement, iterate, stability, error).estimating(error);
        return new Answer(
                x,
                scaled.usersGain(gain),
                judgement.showing(scaled.usersResidual(iterate)),
                stability instanceof Stability.Stable);
    }

    /** The verdict on an X from elsewhere. */
    Judgement check(Matrix x, Options options) {
        Iterate given = Iterate.at(scaled.problem(), scaled.fromUsers(x.hermitianPart()))
                .precise();
        double users = scaled.usersResidual(given);
        // Either residual will do for an X whose error can be found.
        Judgement judgement = Judgement.ofHermitian(x, Math.min(users, given.relativeResidual()), options)
                .then(solves -> {
                    Stability stability = stabilityOf(given);
                    return stability instanceof Stability.Stable
                            ? properties(solves, given, stability, monitor.tolerableError())
                                    .then(stable -> besideRefined(stable, given))
                            : Judgement.ofResidual(given.relativeResidual(), options)
                                    .then(near -> properties(near, given, stability, monitor.tolerableError()));
                });
        return judgement.showing(users);
    }

    private Judgement besideRefined(Judgement judgement, Iterate given) {
        Estimated<Iterate> refined = new Newton(Monitor.silent()).refine(given);
        double distance =
                Refinement.errorOf(refined.candidate(), refined.candidate().x().minus(given.x()));
        return judgement.besideRefined(distance, refined.error(), monitor);
    }

    private Judgement properties(Judgement judgement, Iterate iterate, Stability stability, double error) {
        RiccatiProblem problem = iterate.problem();
        Judgement judged = switch (stability) {
            case Stability.Stable _ -> judgement.confirmed("X is the stabilizing solution");
            case Stability.Marginal(Complex pole) ->
                judgement
                        .confirmed("X is the semi-stabilizing solution")
                        .doubted(semiStabilizing(problem.time(), pole));
            case Stability.Unstable(Complex pole) -> judgement.rejected(notStabilizing(pole));
        };
        if (judged.accepted()
                && !Grading.isSemidefinite(iterate.x(), Math.max(Rounding.TOLERABLE_ERROR, error))
                && problem.hasDefiniteWeights()) {
            return judged.rejected(
                    "X has a small residual, but is indefinite, which the solution for these weights is not");
        }
        return isDetermined(iterate)
                ? judged
                : judged.doubted("R + B'X B is singular to working precision, so the optimal gain may not be unique");
    }

    private static boolean isDetermined(Iterate iterate) {
        return iterate.problem().isContinuous() || Rounding.EPSILON * Require.condition(iterate.weight()) < 0.01;
    }

    /** A pole near the boundary is clear of it if Newton's correction does not move it, as it would a double root. */
    private static Stability stabilityOf(Iterate iterate) {
        Stability stability = iterate.stability();
        if (!(stability instanceof Stability.Marginal)) {
            return stability;
        }
        double margin = leastMargin(iterate.problem(), iterate.gain());
        if (!(margin > RESOLVED * Rounding.EPSILON * iterate.scale())) {
            return stability;
        }
        Iterate precise = iterate.precise();
        Matrix corrected = precise.gain().plus(precise.gainChange(Newton.correctionBySchur(precise)));
        boolean stays = Double.isFinite(corrected.norm())
                && Math.abs(leastMargin(iterate.problem(), corrected) - margin) < 0.01 * margin;
        return stays ? new Stability.Stable() : stability;
    }

    private static double leastMargin(RiccatiProblem problem, Matrix gain) {
        return problem.closedLoop(gain).eigenvalues().stream()
                .mapToDouble(problem.time()::margin)
                .min()
                .orElseThrow();
    }

    static String notStabilizing(Complex pole) {
        return "X solves the equation but is not stabilizing: the closed loop has the pole " + pole;
    }

    static String semiStabilizing(TimeDomain time, Complex pole) {
        return "the closed-loop pole " + pole + " is on or very near " + time.boundary()
                + ", so X may be only semi-stabilizing";
    }
}

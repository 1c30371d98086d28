package org.mateq.internal.noisy;

import org.mateq.Options;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.meansquare.ErrorControl;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.linalg.Matrix;

/** Judges a solution of a stochastic Riccati equation, wherever it came from: its loop, its error, that of its gain. */
public record NoisyJudge(ScaledNoisy scaled, Monitor monitor) {
    private static final String SEMI_STABILIZING =
            "the loop is on or very near the limit of mean-square stability, so X may be only semi-stabilizing";

    /** X and K in scaled units, with the verdict on them. */
    public record Answer(Matrix x, Matrix gain, Judgement judgement) {}

    /** What one of our methods has found, refined if its error calls for that. */
    public Answer judge(NoisyIterate found) {
        boolean near = monitor.isUsable(found) || found.relativeResidual() <= Rounding.TOLERABLE_ERROR;
        Judgement judgement = Judgement.of(found, monitor);
        if (!near || !found.isStabilizing()) {
            String method = monitor.trail().method();
            return new Answer(
                    found.x(),
                    found.gain(),
                    judgement.then(
                            solves -> solves.rejected(
                                    found.policy().isRefuted()
                                            ? method
                                                    + " found a solution that is not mean-square stabilizing, as it may if Q does not see every mode or the equation is ill-conditioned"
                                            : method
                                                    + " found a solution that is too near the limit of mean-square stability to be shown stabilizing")));
        }
        Estimated<NoisyIterate> finished = finish(found);
        NoisyIterate iterate = finished.candidate();
        judgement = Judgement.of(iterate, monitor);
        if (!Double.isFinite(scaled.unscaledX(iterate.x()).norm())) {
            judgement = judgement.rejected(monitor.shortfall(Double.NaN));
        }
        // Refinement moves towards a double root, and stability is lost there.
        if (!iterate.isStabilizing() || (finished.error() > monitor.tolerableError() && isMarginal(iterate))) {
            judgement = judgement.doubted(SEMI_STABILIZING);
        }
        Estimated<Matrix> gain = NoisyGain.refined(iterate, finished.error(), enough());
        judgement = judgement.estimating(Math.max(finished.error(), gain.error()));
        return new Answer(iterate.x(), gain.candidate(), judgement.showing(scaled.usersResidual(iterate)));
    }

    private Estimated<NoisyIterate> finish(NoisyIterate found) {
        MeanSquare.Certificate certificate = found.certificate().orElseThrow();
        // If X is its own Lyapunov function, the error is at most this share of X in every direction.
        double share = (found.residual().norm() + found.noise()) / certificate.margin();
        if (certificate.h().equals(found.x()) && share <= enough() && monitor.isUsable(found)) {
            return new Estimated<>(found, share);
        }
        return monitor.isUsable(found)
                ? ErrorControl.finish(found, NoisyJudge::derivative, certificate.inverseNorm(), monitor)
                : ErrorControl.polish(found, NoisyJudge::derivative, monitor);
    }

    private double enough() {
        return ErrorControl.enough(scaled.problem().order(), monitor);
    }

    private static Splitting derivative(NoisyIterate iterate) {
        return iterate.policy().solver();
    }

    private static boolean isMarginal(NoisyIterate iterate) {
        return !(iterate.policy().operator().driftStability() instanceof Stability.Stable);
    }

    /** A user's candidate as an iterate. */
    public NoisyIterate atUsers(Matrix x) {
        Matrix restricted = scaled.users().form().restricted(x).hermitianPart();
        return new NoisyIterate(scaled.problem(), scaled.fromUsers(restricted));
    }

    /** The verdict on an X from elsewhere. */
    public Judgement check(Matrix x, Options options) {
        NoisyIterate given = atUsers(x).precise();
        return scaled.users()
                .form()
                .confined(x, Judgement.ofHermitian(x, Judgement.unexplained(given, options), options))
                .then(solves -> stabilizing(solves, given))
                .then(stable -> ErrorControl.besideRefined(stable, given, NoisyJudge::derivative, monitor))
                .showing(scaled.usersResidual(given));
    }

    private static Judgement stabilizing(Judgement solves, NoisyIterate given) {
        if (given.isStabilizing()) {
            return solves.confirmed("X is the mean-square stabilizing solution");
        }
        return solves.rejected(
                given.policy().isRefuted()
                        ? "X solves the equation, but its gain is not mean-square stabilizing"
                        : "X solves the equation, but is too near the limit of mean-square stability to be shown stabilizing");
    }
}

package org.mateq.internal.bilinear;

import java.util.function.Function;
import java.util.function.Supplier;
import org.mateq.Options;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.meansquare.ErrorControl;
import org.mateq.internal.meansquare.Iteration;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.meansquare.MomentEquation;
import org.mateq.internal.meansquare.MomentIterate;
import org.mateq.internal.meansquare.ScaledMoments;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.linalg.Matrix;

/** Solves and judges a dense Lyapunov equation with N terms. */
public final class DenseBilinear {
    private final ScaledMoments scaled;
    private final Splitting solver;
    private final Monitor monitor;

    /** X, and a proved bound on the spectral norm of its error, in the user's units. */
    public record Answer(Matrix x, double bound) {}

    public DenseBilinear(MomentEquation equation, Monitor monitor) {
        this.monitor = monitor;
        scaled = ScaledMoments.of(equation);
        solver = scaled.linear();
    }

    public Ladder.Checked<Answer> byGmres() {
        return solve(
                Iteration.quadratic("gmres", monitor),
                current -> solver.solve(current.residual(), Iteration.forcing(current, monitor))
                        .x());
    }

    public Ladder.Checked<Answer> byFixedPoint() {
        return solve(Iteration.linear("fixed-point", monitor), current -> solver.solveDrift(current.residual()));
    }

    private Ladder.Checked<Answer> solve(Iteration iteration, Function<MomentIterate, Matrix> correction) {
        monitor.begin(iteration.stage());
        MeanSquare.Certificate certificate = scaled.requireStable(monitor);
        Supplier<Estimated<MomentIterate>> method = () -> ErrorControl.finish(
                iteration.run(scaled.equation().atZero(), current -> current.plus(correction.apply(current))),
                _ -> solver,
                certificate.inverseNorm(),
                monitor);
        Ladder<Estimated<MomentIterate>> ladder =
                new Ladder<>(monitor, this::judge, found -> found.candidate().x());
        return Iteration.inUnits(
                        scaled::usersX,
                        () -> ladder.attempt(iteration.stage(), method).conclude())
                .map(found -> answer(found.candidate(), certificate));
    }

    private Answer answer(MomentIterate found, MeanSquare.Certificate certificate) {
        double residual = found.residual().norm() + found.noise();
        return new Answer(
                scaled.usersX(found.x()),
                residual * certificate.inverseNorm(scaled.units().states()));
    }

    private Judgement judge(Estimated<MomentIterate> found) {
        return scaled.forUser(Judgement.of(found.candidate(), monitor).estimating(found.error()), found.candidate());
    }

    /** The verdict on an X from elsewhere. */
    public Judgement check(Matrix x, Options options) {
        MomentIterate given = scaled.atUsers(x).precise();
        Judgement judgement = Judgement.ofHermitian(x, Judgement.unexplained(given, options), options)
                .showing(given.relativeResidual())
                .then(this::asGramian)
                .then(solves -> ErrorControl.besideRefined(solves, given, _ -> solver, monitor));
        return scaled.forUser(judgement, given);
    }

    private Judgement asGramian(Judgement solves) {
        if (scaled.certificate().isPresent()) {
            return solves;
        }
        return solves.rejected(
                MeanSquare.isRefuted(solver)
                        ? "X solves the equation but is no Gramian, as the system is not mean-square stable"
                        : "X solves the equation, which is too ill-conditioned to tell whether it is mean-square stable");
    }
}

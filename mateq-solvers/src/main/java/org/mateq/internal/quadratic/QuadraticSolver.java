package org.mateq.internal.quadratic;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.Rounding;
import org.mateq.internal.meansquare.ErrorControl;
import org.mateq.internal.meansquare.Iteration;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.meansquare.MomentEquation;
import org.mateq.internal.meansquare.MomentIterate;
import org.mateq.internal.meansquare.NoisyOperator;
import org.mateq.internal.meansquare.ScaledMoments;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.linalg.Matrix;

/**
 * The methods of Yu, Dong and Tang. The equation is convex, so their iterates rise and stay below every semidefinite
 * solution, and the derivative is stable there. An iterate with an unstable derivative shows that there is no solution.
 */
public final class QuadraticSolver {
    /** A derivative that is unstable at X but stable this share below it counts as semi-stable. */
    private static final double SEMI_STABLE_BAND = 1e-5;

    private static final double DOUBLE_STEP_TOLERANCE = 1e-13;

    private final ScaledMoments scaled;
    private final MomentEquation problem;
    private final Monitor monitor;
    private final Splitting linear;
    private int steps;

    private record Answer(Matrix x, Judgement judgement) {}

    public QuadraticSolver(MomentEquation users, Monitor monitor) {
        this.monitor = monitor;
        scaled = ScaledMoments.of(users);
        problem = scaled.equation();
        linear = scaled.linear();
    }

    /** Runs a method from 0, and checks its answer. */
    public Ladder.Checked<Matrix> solve(String name, UnaryOperator<MomentIterate> method) {
        monitor.begin(name);
        scaled.requireStable(monitor);
        Ladder<Answer> ladder = new Ladder<>(monitor, Answer::judgement, Answer::x);
        return Iteration.inUnits(
                        scaled::usersX,
                        () -> ladder.attempt(name, () -> judge(method.apply(problem.atZero())))
                                .conclude())
                .map(answer -> scaled.usersX(answer.x));
    }

    private Answer judge(MomentIterate found) {
        Judgement solves = Judgement.of(found, monitor);
        if (!solves.accepted()) {
            return new Answer(found.x(), solves);
        }
        Optional<MeanSquare.Certificate> certificate = certificateAbove(found);
        if (certificate.isEmpty()) {
            return new Answer(found.x(), scaled.forUser(onTheVerge(solves, found), found));
        }
        Estimated<MomentIterate> finished =
                ErrorControl.finish(found, this::derivativeOf, certificate.get().inverseNorm(), monitor);
        MomentIterate answer = finished.candidate();
        return new Answer(
                answer.x(), scaled.forUser(Judgement.of(answer, monitor).estimating(finished.error()), answer));
    }

    /** The verdict on an X from elsewhere. */
    public Judgement check(Matrix x, Options options) {
        MomentIterate given = scaled.atUsers(x).precise();
        Judgement judgement = Judgement.ofHermitian(x, given.relativeResidual(), options)
                .then(solves -> certificateAbove(given).isEmpty()
                        ? onTheVerge(solves, given)
                        : ErrorControl.besideRefined(solves, given, this::derivativeOf, monitor));
        return scaled.forUser(judgement.confirmed("X is the minimal semidefinite solution"), given);
    }

    /** A semidefinite solution is minimal if its derivative is stable, and well-conditioned if that holds above it too. */
    private Optional<MeanSquare.Certificate> certificateAbove(MomentIterate solution) {
        return isSemidefinite(solution)
                ? MeanSquare.certify(derivativeAt(solution.x().times(1 + SEMI_STABLE_BAND)))
                : Optional.empty();
    }

    /** The error of a double root is the root of its residual. */
    private Judgement onTheVerge(Judgement solves, MomentIterate solution) {
        Splitting below = derivativeAt(solution.x().times(1 - SEMI_STABLE_BAND));
        if (isSemidefinite(solution) && MeanSquare.certify(below).isPresent()) {
            return solves.estimating(2 * Math.sqrt(solution.relativeResidual() + Rounding.EPSILON))
                    .doubted("the equation is on the verge of having no solution, so X may have only half its digits");
        }
        return solves.rejected(
                !isSemidefinite(solution) || MeanSquare.isRefuted(below)
                        ? "X solves the equation, but is not its minimal semidefinite solution"
                        : "X solves the equation, which is too ill-conditioned to tell whether X is its minimal solution");
    }

    private static boolean isSemidefinite(MomentIterate solution) {
        double slack = Math.max(Rounding.USABLE_RESIDUAL, 10 * solution.relativeResidual());
        return MeanSquare.isSemidefinite(solution.x(), slack * solution.x().norm());
    }

    public MomentIterate fixedPoint(MomentIterate start) {
        return Iteration.linear("fixed point", monitor).run(start, this::fixedPointStep);
    }

    public MomentIterate newtonGmres(MomentIterate start) {
        return Iteration.quadratic("newton", monitor).run(start, current -> rise(current, gmresStep(current)));
    }

    public MomentIterate newtonAdi(MomentIterate start) {
        DenseAdi adi = new DenseAdi(problem.pencil().a());
        return Iteration.quadratic("newton", monitor).run(start, current -> {
            NoisyOperator derivative = derivativeAt(current.x()).operator();
            return rise(current, adi.solve(derivative, current.residual(), Iteration.forcing(current, monitor)));
        });
    }

    public MomentIterate doubleNewton(MomentIterate start) {
        return Iteration.quadratic("newton", monitor).run(start, this::doubleStep, this::isLanded);
    }

    private MomentIterate fixedPointStep(MomentIterate current) {
        MomentIterate next = problem.at(current.x().plus(linear.solveDrift(current.residual())));
        // The residual grows only when the iterates run away; a slow escape is looked for now and then.
        if (next.residual().norm() > 2 * current.residual().norm() || Integer.bitCount(++steps) == 1) {
            requireBelowSolution(next);
        }
        return next;
    }

    private Matrix gmresStep(MomentIterate current) {
        return derivativeAt(current.x())
                .solve(current.residual(), Math.min(1e-7, current.relativeResidual() + 1e-12))
                .x();
    }

    /** Staying on the double step would reflect the error, so it is taken only if it ends the iteration. */
    private MomentIterate doubleStep(MomentIterate current) {
        Matrix step = gmresStep(current);
        MomentIterate single = rise(current, step);
        MomentIterate doubled = problem.at(current.x().plus(2, step));
        return isLanded(doubled) && doubled.relativeResidual() < single.relativeResidual() ? doubled : single;
    }

    private boolean isLanded(MomentIterate iterate) {
        return iterate.relativeResidual() <= monitor.tolerance(DOUBLE_STEP_TOLERANCE);
    }

    private MomentIterate rise(MomentIterate current, Matrix step) {
        MomentIterate next = problem.at(current.x().plus(step));
        boolean rising = MeanSquare.isSemidefinite(step, 1e-6 * step.norm());
        if (!rising || !(next.residual().norm() < current.residual().norm())) {
            requireBelowSolution(current);
        }
        return next;
    }

    private void requireBelowSolution(MomentIterate iterate) {
        if (!(iterate.relativeResidual() <= 1e-12) && isUnstable(derivativeOf(iterate))) {
            throw new NoSolutionException(
                    "Q is too large for the quadratic term: the iterates, which lie below every semidefinite solution, grow without bound; scale the input down");
        }
    }

    private static boolean isUnstable(Splitting derivative) {
        return MeanSquare.certify(derivative).isEmpty() && MeanSquare.isRefuted(derivative);
    }

    private Splitting derivativeOf(MomentIterate iterate) {
        return derivativeAt(iterate.x());
    }

    private Splitting derivativeAt(Matrix x) {
        return problem.derivativeAt(x, linear);
    }
}

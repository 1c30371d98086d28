package org.mateq.lyapunov;

import java.util.Optional;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.LinearCandidate;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.linalg.Matrix;

/** Solves and judges {@code L(X) + C = 0}. */
final class LinearSolver {
    /** So many Smith steps cost about as much as a Schur form. */
    private static final int SMITH_BUDGET = 14;

    private static final int MOST_SMITH_STEPS = 50;

    private final LinearProblem problem;
    private final SylvesterOperator operator;
    private final Matrix constant;
    private final Monitor monitor;
    private final double target;

    LinearSolver(SylvesterOperator usersOperator, Constant usersConstant, Monitor monitor) {
        this.monitor = monitor;
        problem = LinearProblem.of(usersOperator, usersConstant);
        operator = problem.operator();
        constant = problem.constant().value();
        target = monitor.tolerance(Rounding.target(Math.max(constant.rows(), constant.columns())));
    }

    Ladder.Checked<Matrix> solve(LinearMethod method) {
        Ladder<Estimated<LinearCandidate>> ladder =
                new Ladder<>(monitor, this::judge, answer -> problem.usersX(answer.candidate()));
        if (method == LinearMethod.SMITH) {
            ladder.attempt("smith", () -> bySmith(monitor.maxIterations(MOST_SMITH_STEPS)));
        } else {
            if (method == LinearMethod.AUTO && !(isSymmetric(operator.left()) && isSymmetric(operator.right()))) {
                ladder.shortcut("smith", () -> bySmith(Math.min(SMITH_BUDGET, monitor.maxIterations(SMITH_BUDGET))));
            }
            ladder.attempt("schur", this::bySchur);
        }
        return ladder.conclude().map(answer -> problem.usersX(answer.candidate()));
    }

    /** The lower triangular Z with {@code X = Z Z'}. */
    Ladder.Checked<Matrix> solveFactor() {
        record Root(Matrix z, Estimated<LinearCandidate> product) {}
        return new Ladder<Root>(monitor, root -> judge(root.product), Root::z)
                .attempt("hammarling", () -> {
                    BartelsStewart schur = BartelsStewart.of(operator);
                    Matrix z = CholeskyFactor.of(operator, schur.leftForm().toComplex(), problem.constant());
                    LinearCandidate product = problem.at(z.timesHermitian(z.adjoint()));
                    return new Root(
                            z.scaledRows(problem.left().states()),
                            Refinement.estimate(product, schur::solve, schur.inverseNorm()));
                })
                .conclude()
                .map(Root::z);
    }

    /** The verdict on an X from elsewhere, by the same judge. */
    Judgement check(Matrix x, Options options) {
        LinearCandidate given =
                problem.atUsers(operator.isLyapunov() ? x.hermitianPart() : x).precise();
        // Either residual will do, since the error is found next.
        double residual = Math.min(Judgement.unexplained(given, options), problem.usersResidual(given));
        Judgement start = operator.isLyapunov()
                ? Judgement.ofHermitian(x, residual, options)
                : Judgement.ofResidual(residual, options);
        return problem.forUser(start.then(judgement -> besideRefined(judgement, given)), given);
    }

    private Judgement besideRefined(Judgement judgement, LinearCandidate given) {
        BartelsStewart schur = BartelsStewart.of(operator);
        Optional<String> singular = Singularity.find(operator, schur, schur.inverseNorm());
        if (singular.isPresent()) {
            boolean consistent =
                    given.residual().norm() <= monitor.tolerance(Rounding.USABLE_RESIDUAL) * constant.norm();
            return consistent
                    ? judgement.doubted(singular.get() + " and X is one of many solutions")
                    : judgement.rejected(singular.get());
        }
        Estimated<LinearCandidate> refined =
                Refinement.<LinearCandidate>by(schur::solve, Monitor.silent()).polish(given);
        double distance =
                Refinement.errorOf(refined.candidate(), refined.candidate().x().minus(given.x()));
        return judgement.besideRefined(distance, refined.error(), monitor);
    }

    private Judgement judge(Estimated<LinearCandidate> answer) {
        return problem.forUser(
                Judgement.of(answer.candidate(), monitor).estimating(answer.error()), answer.candidate());
    }

    /** The symmetric eigensolver is faster than either general method. */
    private static boolean isSymmetric(Pencil pencil) {
        Matrix a = pencil.a();
        int last = a.rows() - 1;
        return !a.isComplex()
                && pencil.e().isIdentity()
                && a.get(0, last) == a.get(last, 0)
                && a.minus(a.adjoint()).norm() == 0;
    }

    private Estimated<LinearCandidate> bySmith(int mostSteps) {
        SquaredSmith smith = new SquaredSmith(operator, mostSteps);
        LinearCandidate first = problem.at(smith.solve(constant, target, monitor));
        smith.requireContraction();
        LinearCandidate reduced = Refinement.reduceResidual(
                first, (residual, tolerance) -> smith.solve(residual, tolerance, Monitor.silent()), target, monitor);
        return Refinement.<LinearCandidate>by(smith::correction, monitor).finish(reduced, smith.inverseNorm());
    }

    private Estimated<LinearCandidate> bySchur() {
        BartelsStewart schur = BartelsStewart.of(operator);
        double inverseNorm = schur.inverseNorm();
        Singularity.find(operator, schur, inverseNorm).ifPresent(evidence -> {
            throw new NoSolutionException(evidence);
        });
        LinearCandidate reduced = Refinement.reduceResidual(
                problem.at(schur.solve(constant)), (residual, _) -> schur.solve(residual), target, monitor);
        return Refinement.<LinearCandidate>by(schur::solve, monitor).finish(reduced, inverseNorm);
    }
}

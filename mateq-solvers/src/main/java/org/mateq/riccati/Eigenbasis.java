package org.mateq.riccati;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mateq.internal.Grading;
import org.mateq.internal.Judgement;
import org.mateq.internal.Refinement;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.riccati.RiccatiJudge.Answer;

/**
 * The last resort, for an X that is huge in directions which no scaling of the states can single out. The closed loop is
 * then so far from normal that Newton's corrections are noise. In the eigenvectors of a rough X those directions are
 * states. Turning the data rounds them, so it is done several times over, and the answers' scatter is their error.
 */
record Eigenbasis(ScaledProblem scaled, Function<ScaledProblem, Answer> solver) {
    private static final int ROUNDS = 4;
    private static final double SCATTER_MARGIN = 4;

    /** From a rough X in the user's units. */
    Answer solve(Matrix rough) {
        List<Answer> answers = new ArrayList<>();
        Matrix x = scaled.fromUsers(rough);
        for (int round = 0; round < ROUNDS; round++) {
            Answer answer = solveInBasisOf(x, round);
            // The first basis may be a poor one.
            if (round > 0 && !answer.judgement().accepted()) {
                return forUser(answer, answer.judgement());
            }
            answers.add(answer);
            x = answer.x();
        }
        Answer last = answers.getLast();
        double scatter = answers.stream()
                .skip(1)
                .mapToDouble(other -> distance(last, other))
                .max()
                .orElseThrow();
        return forUser(
                last,
                last.judgement().estimating(last.judgement().errorEstimate().orElse(0) + SCATTER_MARGIN * scatter));
    }

    /** The columns are stretched differently in each round, so that no two round alike. */
    private Answer solveInBasisOf(Matrix x, int round) {
        Matrix vectors = HermitianEigen.of(x).vectors();
        double[] stretches = IntStream.range(0, x.rows())
                .mapToDouble(i -> 1 + 0.137 * (round + 1) / (i + 1.0))
                .toArray();
        Matrix to = vectors.scaledColumns(stretches);
        Matrix from = vectors.scaledColumns(Units.inverse(stretches)).adjoint();
        RiccatiProblem plain = scaled.problem();
        Matrix e = plain.e().isIdentity() ? plain.e() : from.times(plain.e()).times(to);
        RiccatiProblem turned = new RiccatiProblem(
                plain.time(),
                from.times(plain.a()).times(to),
                e,
                from.times(plain.b()),
                plain.stateWeight().restricted(to),
                plain.r(),
                to.adjoint().times(plain.s()),
                null);
        Answer answer = solver.apply(ScaledProblem.of(turned));
        return new Answer(
                from.adjoint().times(answer.x()).timesHermitian(from),
                answer.gain().times(from),
                answer.judgement(),
                answer.isStable());
    }

    private static double distance(Answer answer, Answer other) {
        double ofX = Refinement.errorOf(
                Grading.ofHermitian(answer.x(), 0), answer.x().minus(other.x()));
        return Math.max(ofX, Refinement.errorOf(answer.gain(), answer.gain().minus(other.gain())));
    }

    private Answer forUser(Answer answer, Judgement judgement) {
        double residual =
                scaled.usersResidual(Iterate.at(scaled.problem(), answer.x()).precise());
        return new Answer(
                scaled.usersX(answer.x()),
                scaled.usersGain(answer.gain()),
                judgement.showing(residual),
                answer.isStable());
    }
}

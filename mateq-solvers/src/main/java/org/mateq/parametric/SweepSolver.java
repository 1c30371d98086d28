package org.mateq.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.internal.Correction;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;

/** Solves {@code F(X) = B} for one right side after another, checks each answer, and finds the cause of a failure. */
final class SweepSolver {
    private static final int MOST_CYCLES = 50;

    /** So many of the worst samples are factored after a failure, to see whether one is singular. */
    private static final int SUSPECTS = 3;

    /** No residual below this is asked for on account of the error. */
    private static final double FINEST = 1e-14;

    private static final int MOST_ROUNDS = 4;

    private final AffineFamily users;

    private final Conditioning conditioning;
    private final AffineFamily family;
    private final SweepSettings settings;
    private final Monitor monitor;
    private final double tolerance;
    private final boolean mayFallBack;

    private SweepMethod method;
    private @Nullable SweepCycles cycles;
    private @Nullable Preconditioner ownPreconditioner;

    /** The residual that the scaled equations need if the error, and the user's residual, are to be small enough. */
    private double aim;

    private boolean warned;
    private boolean atUsersLimit;

    SweepSolver(AffineFamily family, SweepMethod method, SweepSettings settings, Monitor monitor) {
        users = family;
        conditioning = new Conditioning(family);
        this.family = conditioning.family(family);
        this.settings = settings;
        this.monitor = monitor;
        tolerance = monitor.tolerance(Rounding.USABLE_RESIDUAL);
        aim = tolerance;
        mayFallBack = method == SweepMethod.AUTO;
        this.method = mayFallBack ? SweepMethod.RESTARTED_GMRES : method;
        monitor.begin(name());
    }

    /** That of the method now at work. */
    String name() {
        return Monitor.nameOf(method);
    }

    /** The guess may have rank 0. */
    SweepSolution solve(Factors rightSide, Factors guess, DoubleConsumer progress) {
        Factors b = conditioning.rightSide(rightSide);
        Factors start = b.norm() == 0 ? b.range(0, 0) : conditioning.unknown(guess);
        Judged answer = judged(rightSide, b, firstAnswer(b, start, progress));
        Correction.Goal<Judged> goal = Correction.SmallResidual.of(this::excess, 1, Double.POSITIVE_INFINITY, 2);
        UnaryOperator<Judged> sharpen = last -> {
            aim = Math.max(FINEST, 0.3 * Math.min(aim, last.scaled.worst()) / excess(last));
            Factors x = last.scaled.x();
            return judged(rightSide, b, cycles == null ? reduce(b, x, progress) : iterate(b, x, progress));
        };
        answer = new Correction(name(), MOST_ROUNDS, 1, Monitor.silent())
                .run(answer, sharpen, goal)
                .best();
        return concluded(answer);
    }

    private SweepSolution concluded(Judged answer) {
        SweepIterate users = new SweepIterate(answer.scaled.x(), answer.scaled.check(), answer.usersResiduals);
        if (!(Rounding.excused(users.worst(), answer.scaled.worst()) <= tolerance)) {
            throw monitor.notConverged(shortfall(users), unscaled(users.x()).stacked(), users.worst());
        }
        if (!warned && !(answer.error <= monitor.tolerableError())) {
            warned = true;
            monitor.warn("the residuals are small, but the relative error in X is about "
                    + Rounding.twoDigits(answer.error));
        }
        Report report = monitor.report(users.worst(), answer.error, Double.POSITIVE_INFINITY);
        return new SweepSolution(unscaled(users.x()), users.residuals(), report);
    }

    /** Judges a candidate from elsewhere. */
    Judgement check(Factors rightSide, Factors x, Options options) {
        Factors b = conditioning.rightSide(rightSide);
        SweepIterate scaled = SweepIterate.of(family, b, conditioning.unknown(x));
        double residual = Vectors.largest(usersResiduals(rightSide, scaled));
        return Judgement.ofResidual(Rounding.excused(residual, scaled.worst()), options)
                .then(judgement -> judgement.besideRefined(errorOf(b, scaled), 0, monitor))
                .showing(residual);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Judged(SweepIterate scaled, double[] usersResiduals, double error) {}

    private Judged judged(Factors rightSide, Factors b, SweepIterate iterate) {
        SweepIterate scaled = iterate.worst() <= aim ? iterate.shortest(aim) : iterate;
        return new Judged(scaled, usersResiduals(rightSide, scaled), errorOf(b, scaled));
    }

    private double[] usersResiduals(Factors rightSide, SweepIterate scaled) {
        return conditioning.scalesEquations()
                ? SweepIterate.of(users, rightSide, unscaled(scaled.x())).residuals()
                : scaled.residuals();
    }

    /** How many times too large the error or the user's residual is. */
    private double excess(Judged answer) {
        return Math.max(answer.error / monitor.tolerableError(), Vectors.largest(answer.usersResiduals) / tolerance);
    }

    private SweepIterate firstAnswer(Factors b, Factors start, DoubleConsumer progress) {
        Ladder<SweepIterate> ladder =
                new Ladder<>(monitor, this::judge, last -> unscaled(last.x()).stacked());
        if (method == SweepMethod.REDUCED_BASIS) {
            ladder.resume(name(), () -> reduce(b, start, progress));
        } else {
            ladder.resume(name(), () -> iterate(b, start, progress));
            if (mayFallBack && !atUsersLimit && !ladder.hasAnswer()) {
                monitor.warn("a reduced basis took over from " + name() + ", because " + ladder.cause());
                method = SweepMethod.REDUCED_BASIS;
                cycles = null;
                ladder.resume(name(), () -> reduce(b, start, progress));
            }
        }
        return ladder.answer(() -> ladder.nearest().ifPresent(this::requireInvertible));
    }

    private SweepIterate reduce(Factors b, Factors start, DoubleConsumer progress) {
        int maxRank =
                (int) Math.min(settings.maxRank(), (long) start.rank() + monitor.maxIterations(settings.maxRank()));
        // The margin is for the rounding of the last compression.
        return ReducedBasis.solve(family, b, start, 0.99 * aim, maxRank, progress);
    }

    private SweepIterate iterate(Factors b, Factors start, DoubleConsumer progress) {
        atUsersLimit = false;
        try {
            if (cycles == null) {
                cycles = new SweepCycles(family, conditioning.rowWeights(), method, settings);
            }
            List<Double> history = new ArrayList<>();
            SweepIterate last =
                    cycles.solve(b, start, aim, monitor.maxIterations(MOST_CYCLES), progress.andThen(history::add));
            atUsersLimit = history.size() == monitor.maxIterations(-1);
            return last;
        } catch (Breakdown breakdown) {
            throw mayFallBack ? breakdown : new Breakdown(breakdown.getMessage() + "; try the reduced-basis method");
        }
    }

    private Judgement judge(SweepIterate last) {
        Judgement judgement = Judgement.ofResidual(last.worst(), monitor);
        boolean goesOn = mayFallBack && !atUsersLimit && cycles != null;
        return judgement.accepted()
                ? judgement
                : judgement.rejected(goesOn ? "that did not reach the tolerance" : shortfall(last));
    }

    private String shortfall(SweepIterate last) {
        String finding = " at " + family.describe(last.worstSample()) + " " + monitor.shortfall(last.worst());
        int rank = last.x().rank();
        if (rank >= settings.maxRank()) {
            return "the rank stalled at its limit of " + rank + ":" + finding;
        }
        double rounding =
                Rounding.EPSILON * last.x().left().norm() / last.check().scale();
        if (last.worst() <= 100 * rounding / Math.sqrt(last.residuals().length)) {
            return "rounding errors stalled the iteration at rank " + rank + ":" + finding;
        }
        return name() + " stalled or ran out of iterations at rank " + rank + ":" + finding
                + (cycles == null ? "" : "; split the range of the parameters, or use the reduced-basis method");
    }

    private void requireInvertible(SweepIterate last) {
        for (int suspect : SampleResiduals.worst(last.residuals(), SUSPECTS)) {
            family.requireInvertible(suspect);
        }
    }

    private double errorOf(Factors b, SweepIterate iterate) {
        if (cycles == null && ownPreconditioner == null) {
            ownPreconditioner = new Preconditioner(
                    typicalFactors(iterate), Vectors.ones(b.left().rows()));
        }
        Preconditioner preconditioner =
                cycles == null ? Objects.requireNonNull(ownPreconditioner) : cycles.preconditioner();
        return new SweepError(family, conditioning, preconditioner).of(b, iterate.x());
    }

    private SparseFactorization typicalFactors(SweepIterate iterate) {
        try {
            return family.factorAt(family.midpoint());
        } catch (SingularMatrixException singular) {
            return family.factor(iterate.worstSample());
        }
    }

    private Factors unscaled(Factors x) {
        return x.scaledRows(conditioning.scales());
    }
}

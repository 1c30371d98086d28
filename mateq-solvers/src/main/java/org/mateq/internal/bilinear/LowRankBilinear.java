package org.mateq.internal.bilinear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.Lazy;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.Realization;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.meansquare.Couplings;
import org.mateq.internal.meansquare.Iteration;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.meansquare.MomentEquation;
import org.mateq.internal.meansquare.ScaledMoments;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftedSolver;
import org.mateq.system.LinearSystem;

/** Solves and judges a low-rank Lyapunov equation with N terms, in scaled units. */
public final class LowRankBilinear {
    private static final String METHOD = "fixed-point-adi";
    private static final double FINEST_TOLERANCE = 1e-14;
    private static final double ROUNDING_ERRORS = 100;

    /** Rows that the N terms have amplified by less than this keep their units. */
    private static final double MODEST_GROWTH = 16;

    /** Up to this order, small rows are worth a second sum, and a series that diverges a dense test to explain it. */
    private static final int SMALL = 200;

    /** Up to this order, the dense solver judges every row. */
    private static final int TINY = 20;

    private static final double JUDGED_ROWS = 1e-16;

    private final Supplier<Optional<Matrix>> denseX = new Lazy<>(this::denseX);
    private final SparseBilinear users;
    private final LargePencil usersPencil;
    private final LowRankSettings settings;
    private final Monitor monitor;

    /** The user's Z, and a bound on the spectral norm of the error in the user's X. */
    public record Answer(Matrix z, LowRankSeries.Bound bound) {}

    /** The equation in some units, with its factorizations. */
    private record Frame(Units units, SparseBilinear equation, ShiftedSystem system) {
        Matrix usersZ(Matrix z) {
            return z.scaledRows(units.states());
        }
    }

    /** A sum of the series, with its bound and its error relative to its norm. */
    private record Sum(Frame frame, LowRankSeries series, Matrix z, double residual, LowRankSeries.Bound bound) {
        double error() {
            return Rounding.ratio(bound.value(), series.normOfSum());
        }
    }

    public LowRankBilinear(SparseBilinear users, LargePencil usersPencil, LowRankSettings settings, Monitor monitor) {
        this.users = users;
        this.usersPencil = usersPencil;
        this.settings = settings;
        this.monitor = monitor;
    }

    /** If the equation is the transposed one, a pole is named as one of the user's A. */
    public Ladder.Checked<Answer> solve(boolean transposed) {
        return bestSum(transposed).map(sum -> {
            double largest = Vectors.largest(sum.frame.units.states());
            return new Answer(
                    sum.frame.usersZ(sum.z),
                    new LowRankSeries.Bound(largest * largest * sum.bound.value(), sum.bound.proved()));
        });
    }

    /** The verdict on a Z from elsewhere, by its residual and its distance from our own. */
    public Judgement check(Matrix usersZ, boolean transposed, Options options) {
        try {
            Ladder.Checked<Sum> checked = bestSum(transposed);
            Sum own = checked.answer();
            Matrix z = usersZ.scaledRows(Units.inverse(own.frame.units.states()));
            return Judgement.ofResidual(own.frame.equation.relativeResidual(z), options)
                    .then(solves -> solves.besideRefined(distance(z, own), own.error(), monitor))
                    .confirmed("X solves the equation", checked.report().warnings());
        } catch (NoSolutionException obstacle) {
            return Judgement.ofResidual(users.relativeResidual(usersZ), options)
                    .then(solves ->
                            solves.rejected("X solves the equation but is no Gramian: " + obstacle.getMessage()));
        } catch (NotConvergedException | Breakdown unsolved) {
            return Judgement.ofResidual(users.relativeResidual(usersZ), options)
                    .doubted("the error of X is unknown: " + unsolved.getMessage());
        }
    }

    private static double distance(Matrix z, Sum own) {
        SignedFactor difference = SignedFactor.of(z).plus(SignedFactor.of(own.z).times(-1));
        return Rounding.ratio(difference.norm(), own.series.normOfSum());
    }

    private Ladder.Checked<Sum> bestSum(boolean transposed) {
        monitor.begin(METHOD);
        Frame first = frame(users.units());
        Modes unstable = ModeSearch.unstable(first.system, monitor);
        if (!unstable.isEmpty()) {
            if (unstable.worst().abs() == 0 && usersPencil.hasInvertibleA()) {
                throw new Breakdown("A has an eigenvalue too near 0, beside its largest, for a low-rank iteration");
            }
            throw MeanSquare.unstableDrift(transposed ? unstable.worst().conjugate() : unstable.worst());
        }
        double tolerance = monitor.tolerance(LowRankEquation.DEFAULT_TOLERANCE);
        Ladder<Sum> ladder = new Ladder<>(monitor, this::judge, sum -> sum.frame.usersZ(sum.z));
        ladder.attempt(METHOD, () -> withSmallRows(withEvenGroups(sum(first, tolerance), tolerance)));
        ladder.nearest()
                .flatMap(this::evened)
                .ifPresent(units -> ladder.attempt(METHOD, () -> sum(frame(units), tolerance)));
        ladder.nearest()
                .filter(rough -> rough.residual <= tolerance)
                .ifPresent(rough ->
                        ladder.attempt(METHOD, () -> sharpened(rough, rough.frame, tighter(tolerance, rough))));
        if (!ladder.isSettled()) {
            denseX.get()
                    .ifPresent(x -> ladder.attempt(
                            METHOD,
                            () -> sum(frame(first.units.times(sizesIn(first, x).rows())), tolerance)));
        }
        return ladder.conclude(() -> explain(ladder));
    }

    /** Balancing does not relate groups of states that act one way only, and a slow group would be lost in the norm. */
    private Sum withEvenGroups(Sum rough, double tolerance) {
        List<int[]> groups = Units.of(TimeDomain.CONTINUOUS, users.a(), users.e())
                .coupledBy(users.terms())
                .groups();
        Units further = Units.ofGroups(groups, Entries.rowNorms(rough.z));
        if (groups.size() > SMALL || further.spread() <= MODEST_GROWTH * MODEST_GROWTH) {
            return rough;
        }
        return sharpened(rough, frame(rough.frame.units.then(further)), tolerance);
    }

    private Sum withSmallRows(Sum rough) {
        double least = Arrays.stream(Entries.rowNorms(rough.z)).min().orElseThrow();
        boolean inDoubt = rough.bound.value() > monitor.tolerableError() * least * least;
        return inDoubt && rough.z.rows() <= SMALL && !monitor.hasTolerance()
                ? sharpened(rough, rough.frame, FINEST_TOLERANCE)
                : rough;
    }

    /** The rough sum stands if the finer one is out of reach. */
    private Sum sharpened(Sum rough, Frame frame, double tolerance) {
        Monitor.Trail trail = monitor.trail();
        try {
            monitor.begin(METHOD);
            return sum(frame, tolerance);
        } catch (NotConvergedException | Breakdown outOfReach) {
            monitor.resume(trail);
            return rough;
        }
    }

    /** A small residual may hide a large error in a slow mode. */
    private double tighter(double tolerance, Sum rough) {
        return Math.max(FINEST_TOLERANCE, tolerance * monitor.tolerableError() / (4 * rough.error()));
    }

    /** The units in which no row is larger than it would be without the N terms, if those are other units. */
    private Optional<Units> evened(Sum rough) {
        double plain = Math.sqrt(rough.series.normOfFirstTerm());
        double[] growth = Arrays.stream(Entries.rowNorms(rough.z))
                .map(row -> Math.max(1, row / plain))
                .toArray();
        return Vectors.largest(growth) > MODEST_GROWTH
                ? Optional.of(rough.frame.units.times(growth))
                : Optional.empty();
    }

    private Frame frame(Units wanted) {
        // Conjugate gradients need a symmetric pencil to stay so.
        Units units = settings.solver() == ShiftedSolver.CG ? wanted.congruent() : wanted;
        if (units.spread() == 1) {
            return new Frame(Units.none(users.b().rows()), users, ShiftedSystem.forReuse(usersPencil, settings));
        }
        SparseBilinear equation = users.in(units);
        LargePencil pencil = Realization.of(LinearSystem.of(equation.a()).withMass(equation.e()), settings)
                .pencil();
        return new Frame(units, equation, ShiftedSystem.forReuse(pencil, settings));
    }

    private Sum sum(Frame frame, double tolerance) {
        LowRankSeries series = new LowRankSeries(frame.equation, frame.system, monitor);
        Matrix z = Iteration.inUnits(frame::usersZ, () -> series.sum(tolerance));
        double residual = frame.equation.relativeResidual(z);
        return new Sum(frame, series, z, residual, series.errorBound(residual));
    }

    private Judgement judge(Sum sum) {
        // Where X is far larger than B B', merely rounding the right Z leaves a large residual.
        SparseBilinear equation = sum.frame.equation;
        double noise = ROUNDING_ERRORS * Rounding.EPSILON * equation.amplification() * sum.series.normOfSum();
        boolean rounding = !monitor.hasTolerance() && sum.residual * equation.size() <= noise;
        return Judgement.ofResidual(rounding ? 0 : sum.residual, monitor)
                .showing(sum.residual)
                .estimating(denseX.get().map(x -> distanceInRows(sum, x)).orElseGet(sum::error));
    }

    private Optional<Matrix> denseX() {
        if (users.b().rows() > TINY) {
            return Optional.empty();
        }
        try {
            Ladder.Checked<DenseBilinear.Answer> dense = new DenseBilinear(denseEquation(), Monitor.silent()).byGmres();
            return Optional.of(dense.answer().x())
                    .filter(_ -> dense.report().warnings().isEmpty());
        } catch (NoSolutionException | NotConvergedException | Breakdown unsolved) {
            return Optional.empty();
        }
    }

    private static Matrix in(Frame frame, Matrix usersX) {
        double[] factors = Units.inverse(frame.units.states());
        return usersX.scaled(factors, factors);
    }

    private static Grading sizesIn(Frame frame, Matrix usersX) {
        return Grading.ofHermitian(in(frame, usersX), JUDGED_ROWS);
    }

    private static double distanceInRows(Sum sum, Matrix usersX) {
        Matrix difference = sum.z.timesHermitian(sum.z.adjoint()).minus(in(sum.frame, usersX));
        return sizesIn(sum.frame, usersX).measure(difference) + Refinement.NEGLIGIBLE_ERROR;
    }

    private MomentEquation denseEquation() {
        return MomentEquation.linear(
                new Pencil(users.a().toDense(), users.e().toDense()),
                new Couplings(List.copyOf(users.terms())),
                users.b().timesHermitian(users.b().adjoint()));
    }

    /** Terms that grow without settling into one shape prove nothing by themselves. */
    private void explain(Ladder<Sum> ladder) {
        if (ladder.nearest().isEmpty() && users.b().rows() <= SMALL) {
            ScaledMoments.of(denseEquation()).requireStable(monitor);
        }
    }
}

package org.mateq.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.lowrank.SquareRootBalancing;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * A small model whose response differs from that of a {@link LinearSystem} by at most twice the sum of the Hankel singular
 * values that are cut off. Modes that are not stable are kept as they are.
 */
public final class BalancedTruncation {
    private static final int LARGEST_DENSE = 1000;
    private static final int LARGEST_DENSE_FALLBACK = 2000;
    private static final double DEFAULT_SHARE = 1e-6;

    private final StateSpace system;
    private final OptionalInt order;
    private final OptionalDouble errorBound;

    private BalancedTruncation(StateSpace system, OptionalInt order, OptionalDouble errorBound) {
        this.system = system;
        this.order = order;
        this.errorBound = errorBound;
    }

    /** The truncation whose bound on the response is a millionth of the largest Hankel value. */
    public static BalancedTruncation of(LinearSystem system) {
        return of(StateSpace.of(system));
    }

    /** The same for a system that brings its settings. */
    public static BalancedTruncation of(StateSpace system) {
        return new BalancedTruncation(system, OptionalInt.empty(), OptionalDouble.empty());
    }

    /** The truncation to at most so many states, the unstable ones included. */
    public BalancedTruncation withOrder(int states) {
        if (states < 0) {
            throw new BadInputException("the order cannot be negative, but is " + states);
        }
        return new BalancedTruncation(system, OptionalInt.of(states), errorBound);
    }

    /** The truncation, to be found with these settings. */
    public BalancedTruncation withSettings(LowRankSettings settings) {
        return new BalancedTruncation(system.withSettings(settings), order, errorBound);
    }

    /**
     * The truncation to the fewest states that meet this bound.
     *
     * @deprecated use {@link #withResponseBound}
     */
    @Deprecated
    public BalancedTruncation withErrorBound(double bound) {
        return withResponseBound(bound);
    }

    /**
     * The truncation to the fewest states whose response errs by at most this, and no more than any order that is
     * given too.
     */
    public BalancedTruncation withResponseBound(double bound) {
        if (!(bound > 0)) {
            throw new BadInputException("the error bound must be positive, but is " + bound);
        }
        return new BalancedTruncation(system, order, OptionalDouble.of(bound));
    }

    /** Reduces by the best method. */
    public ReducedModel solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public ReducedModel solve(Options options) {
        return solve(ReductionMethod.AUTO, options);
    }

    /**
     * Reduces by the given method. The tolerance of the options is that of the Lyapunov equations.
     *
     * @throws NoSolutionException if the order is less than the number of modes that are not stable
     */
    public ReducedModel solve(ReductionMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            Transfer transfer = system.realize();
            return truncate(transfer, gramians(transfer, method, monitor), monitor);
        });
    }

    /** The automatic choice tries the other method too if the first falls short and the order allows. */
    private static Gramians gramians(Transfer transfer, ReductionMethod method, Monitor monitor) {
        int states = transfer.pencil().order();
        boolean dense = method == ReductionMethod.DENSE || (method == ReductionMethod.AUTO && states <= LARGEST_DENSE);
        if (method != ReductionMethod.AUTO || states > LARGEST_DENSE_FALLBACK) {
            monitor.begin(nameOf(dense));
            return gramians(transfer, dense, monitor);
        }
        return new Ladder<>(monitor, Gramians::judgement, Gramians::reachable)
                .attempt(nameOf(dense), () -> attempt(transfer, dense, monitor))
                .attempt(nameOf(!dense), () -> attempt(transfer, !dense, monitor))
                .answer(() -> {});
    }

    private static String nameOf(boolean dense) {
        return Monitor.nameOf(dense ? ReductionMethod.DENSE : ReductionMethod.LOW_RANK);
    }

    private static Gramians gramians(Transfer transfer, boolean dense, Monitor monitor) {
        return dense ? DenseGramians.of(transfer) : LowRankGramians.of(transfer, monitor);
    }

    private static Gramians attempt(Transfer transfer, boolean dense, Monitor monitor) {
        try {
            return gramians(transfer, dense, monitor);
        } catch (NotConvergedException failure) {
            throw new Breakdown(String.valueOf(failure.getMessage()));
        }
    }

    private ReducedModel truncate(Transfer transfer, Gramians gramians, Monitor monitor) {
        SquareRootBalancing balancing =
                new SquareRootBalancing(gramians.reachable(), gramians.massTimesReachable(), gramians.observable());
        double[] values = balancing.hankelValues();
        double noise = balancing.noise();
        int kept = statesToKeep(values, noise, gramians.unstable().order(), monitor);
        Matrix right = balancing.right(kept);
        Matrix left = balancing.left(kept).adjoint();
        Summand stable = new Summand(
                left.times(gramians.timesA().apply(right)),
                left.times(gramians.b()),
                gramians.c().times(right));

        Summand whole = stable.plus(gramians.unstable());
        double bound = boundAfter(values, kept);
        check(transfer, stable, whole, bound + 1e3 * noise, monitor);
        double error = gramians.error() + (kept == 0 ? 0 : noise / values[0]);
        return new ReducedModel(
                whole,
                transfer.d(),
                values,
                bound,
                gramians.unstable().order(),
                monitor.report(gramians.residual(), error));
    }

    private int statesToKeep(double[] values, double noise, int unstable, Monitor monitor) {
        if (order.orElse(unstable) < unstable) {
            throw new NoSolutionException("the system has " + unstable
                    + " modes that are not stable, so the order cannot be " + order.getAsInt());
        }
        int meaningful =
                (int) Arrays.stream(values).filter(value -> value > noise).count();
        int most = Math.min(meaningful, order.orElse(Integer.MAX_VALUE) - unstable);
        double wanted = errorBound.orElse(order.isPresent() || meaningful == 0 ? 0 : DEFAULT_SHARE * values[0]);
        int kept = 0;
        while (kept < most && boundAfter(values, kept) > wanted) {
            kept++;
        }
        if (errorBound.isPresent() && boundAfter(values, kept) > wanted) {
            monitor.warn("the error bound is " + Rounding.twoDigits(boundAfter(values, kept)) + ", above the "
                    + Rounding.twoDigits(wanted) + " that was asked for");
        } else if (errorBound.isEmpty() && kept + unstable < order.orElse(0)) {
            monitor.warn("the order is " + (kept + unstable) + ", since further states would be rounding noise");
        }
        return kept;
    }

    private static double boundAfter(double[] values, int kept) {
        return 2 * Arrays.stream(values, kept, values.length).sum();
    }

    /** Theory promises stability and the bound for exact Gramians; these are computed, so both are tested. */
    private static void check(Transfer transfer, Summand stable, Summand whole, double bound, Monitor monitor) {
        if (stable.order() == 0) {
            return;
        }
        List<Complex> poles = Pencil.of(stable.a()).eigenvalues();
        poles.stream()
                .filter(pole -> pole.real() >= 0)
                .findFirst()
                .ifPresent(pole ->
                        monitor.warn("truncation left the pole " + pole + " unstable; another order will avoid that"));
        double[] moduli = poles.stream().mapToDouble(Complex::abs).sorted().toArray();
        for (double frequency :
                new double[] {0.37 * moduli[0], 1.0137 * moduli[moduli.length / 2], 1.37 * moduli[moduli.length - 1]}) {
            Matrix exact = transfer.at(frequency);
            double error = Svd.norm(exact.minus(whole.responseAt(frequency)).minus(transfer.d()));
            if (error > 1.001 * bound + 1e-12 * exact.norm()) {
                monitor.warn("the Gramians are not accurate enough for so small a bound: the error is "
                        + Rounding.twoDigits(error) + " at the frequency " + Rounding.twoDigits(frequency));
                return;
            }
        }
    }
}

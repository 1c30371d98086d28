package org.mateq.switched;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.system.LinearSystem;

/** A switched model of low order, whose state is multiplied by a jump matrix at each switch. Modes count from 0. */
public final class ReducedSwitchedSystem {
    /** The bound descends through at most so many orders; what lies above them is measured. */
    private static final int LONGEST_DESCENT = 60;

    private final List<Mode> full;
    private final List<Basis> bases;
    private final int top;
    private final Hybrid reduced;
    private final double tail;

    ReducedSwitchedSystem(List<Mode> full, List<Basis> bases, int order, int rank, double tail) {
        this.full = full;
        this.bases = bases;
        this.tail = tail;
        top = Math.min(rank, order + LONGEST_DESCENT);
        reduced = Hybrid.of(full, bases, order);
    }

    /** The number of states. */
    public int order() {
        return reduced.modes().getFirst().order();
    }

    /** The number of modes. */
    public int modes() {
        return full.size();
    }

    /** A mode as a system, which any control solver takes. */
    public LinearSystem system(int mode) {
        return LinearSystem.of(a(mode), b(mode), c(mode));
    }

    /** The dynamics of a mode. */
    public Matrix a(int mode) {
        return reduced.modes().get(mode).a().toDense();
    }

    /** The input matrix of a mode. */
    public Matrix b(int mode) {
        return reduced.modes().get(mode).b();
    }

    /** The output matrix of a mode. */
    public Matrix c(int mode) {
        return reduced.modes().get(mode).c();
    }

    /** What the state is multiplied by at a switch; I in a global reduction. */
    public Matrix jump(int from, int to) {
        return reduced.jump(from, to);
    }

    /** Whether a mode is stable by itself, which does not make every switching so. */
    public boolean isStable(int mode) {
        return reduced.modes().get(mode).unstablePole(Monitor.silent()).isEmpty();
    }

    /**
     * Twice the sum of the dropped singular values, each the largest over the modes. It bounds the error only if the
     * balancing {@linkplain SwitchedBalancing#isCertified is certified}.
     */
    public double tail() {
        return tail;
    }

    /** Simulates this model and the full one, and evaluates the a posteriori bound. */
    public Comparison simulate(Scenario scenario) {
        Mode first = full.getFirst();
        double width = 8.0 * top + 4.0 * (first.b().columns() + first.c().rows()) + 50;
        Require.memory(width * scenario.steps(), "a simulation of " + scenario.steps() + " steps");
        List<Interval> intervals = scenario.intervals(modes(), first.b().columns());
        double input = norm(intervals, intervals.stream().map(Interval::inputs).toList());
        if (input == 0) {
            throw new BadInputException("u is 0 throughout, so there is no error to speak of");
        }
        Hybrid largest = Hybrid.of(full, bases, top);
        List<Matrix> exact = fullOutputs(intervals);
        List<Matrix> outputs = reduced.outputs(intervals);
        Descent.Terms terms = new Descent(largest, bases, intervals).downTo(order());
        double gap = distance(intervals, exact, largest.outputs(intervals));
        double[] times = intervals.stream()
                .flatMapToDouble(interval -> IntStream.rangeClosed(0, interval.steps())
                        .mapToDouble(k -> interval.start() + k * interval.step()))
                .toArray();
        return new Comparison(
                Matrix.ofColumnMajor(times.length, 1, times),
                Matrix.sideBySide(exact).adjoint(),
                Matrix.sideBySide(outputs).adjoint(),
                new Comparison.Errors(
                        distance(intervals, exact, outputs) / input,
                        tail,
                        terms.inequalities() / input,
                        terms.switches() / input,
                        gap / input));
    }

    private List<Matrix> fullOutputs(List<Interval> intervals) {
        List<Matrix> outputs = new ArrayList<>();
        Matrix x = Matrix.zeros(full.getFirst().order(), 1);
        for (Interval interval : intervals) {
            Mode mode = full.get(interval.mode());
            List<Matrix> samples = new ArrayList<>();
            x = new Sdirk(mode, interval).run(x, state -> samples.add(mode.c().times(state)));
            outputs.add(Matrix.sideBySide(samples));
        }
        return outputs;
    }

    private static double distance(List<Interval> intervals, List<Matrix> first, List<Matrix> second) {
        return norm(
                intervals,
                IntStream.range(0, first.size())
                        .mapToObj(k -> first.get(k).minus(second.get(k)))
                        .toList());
    }

    private static double norm(List<Interval> intervals, List<Matrix> signal) {
        return Math.sqrt(IntStream.range(0, signal.size())
                .mapToDouble(k -> intervals.get(k).energy(signal.get(k)))
                .sum());
    }
}

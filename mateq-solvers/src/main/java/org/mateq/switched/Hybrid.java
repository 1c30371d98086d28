package org.mateq.switched;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;

/**
 * Modes in coordinates of their own.
 *
 * @param jumps for each mode that is left, the map of the state into each mode that is entered
 */
record Hybrid(List<Mode> modes, List<List<Matrix>> jumps) {

    static Hybrid of(List<Mode> modes, List<Basis> bases, int order) {
        List<Basis> cut = bases.stream().map(basis -> basis.leading(order)).toList();
        List<Mode> projected = IntStream.range(0, modes.size())
                .mapToObj(j -> modes.get(j).projected(cut.get(j).w(), cut.get(j).v()))
                .toList();
        List<List<Matrix>> jumps = new ArrayList<>();
        for (int from = 0; from < modes.size(); from++) {
            List<Matrix> row = new ArrayList<>();
            for (int to = 0; to < modes.size(); to++) {
                boolean same = bases.get(from).equals(bases.get(to));
                Matrix momentum = modes.get(to).e().times(cut.get(from).v());
                row.add(
                        same
                                ? Matrix.identity(order)
                                : cut.get(to).w().adjoint().times(momentum));
            }
            jumps.add(row);
        }
        return new Hybrid(projected, jumps);
    }

    Hybrid leading(int order) {
        return new Hybrid(
                modes.stream().map(mode -> mode.leading(order)).toList(),
                jumps.stream()
                        .map(row -> row.stream()
                                .map(jump -> jump.submatrix(0, order, 0, order))
                                .toList())
                        .toList());
    }

    Matrix jump(int from, int to) {
        return jumps.get(from).get(to);
    }

    /** The states in each interval, a sample a column. */
    List<Matrix> states(List<Interval> intervals) {
        List<Matrix> states = new ArrayList<>();
        Matrix x = Matrix.zeros(modes.getFirst().order(), 1);
        int active = intervals.getFirst().mode();
        for (Interval interval : intervals) {
            List<Matrix> samples = new ArrayList<>();
            x = new Sdirk(modes.get(interval.mode()), interval)
                    .run(jump(active, interval.mode()).times(x), samples::add);
            active = interval.mode();
            states.add(Matrix.sideBySide(samples));
        }
        return states;
    }

    /** The outputs in each interval. */
    List<Matrix> outputs(List<Interval> intervals) {
        List<Matrix> states = states(intervals);
        return IntStream.range(0, states.size())
                .mapToObj(k -> modes.get(intervals.get(k).mode()).c().times(states.get(k)))
                .toList();
    }
}

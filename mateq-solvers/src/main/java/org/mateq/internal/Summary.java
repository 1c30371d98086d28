package org.mateq.internal;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.mateq.Solution;
import org.mateq.linalg.Complex;

/** The {@code toString} of a solution: its report on one line, and then its main outputs. */
public final class Summary {
    private static final int MOST_VALUES = 8;

    private final StringJoiner lines = new StringJoiner("\n  ");

    private Summary() {}

    public static Summary of(Solution solution) {
        Summary summary = new Summary();
        summary.lines.add(solution.getClass().getSimpleName() + " by " + solution.report());
        return summary;
    }

    /** A large matrix shows only its shape. */
    public Summary with(String name, Object value) {
        lines.add(name + " = " + value);
        return this;
    }

    public Summary with(String name, double[] values) {
        return with(name, Arrays.stream(values).mapToObj(Complex::of).toList());
    }

    public Summary with(String name, List<Complex> values) {
        String leading =
                values.stream().limit(MOST_VALUES).map(Complex::toString).collect(Collectors.joining(" "));
        String rest = values.size() > MOST_VALUES ? " and " + (values.size() - MOST_VALUES) + " more" : "";
        return with(name, "[" + leading + rest + "]");
    }

    @Override
    public String toString() {
        return lines.toString();
    }
}

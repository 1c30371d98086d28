package org.mateq.differential;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.LejaEngine;
import org.mateq.internal.RequireReal;

/**
 * How far to integrate, and how.
 *
 * @param steps 0 if they adapt
 * @param times where gains are wanted
 */
record Schedule(
        double horizon,
        int steps,
        List<Double> times,
        ExponentialMethod exponential,
        @Nullable LejaEngine device) {

    static Schedule of(double horizon) {
        RequireReal.positive("T", horizon);
        return new Schedule(horizon, 0, List.of(), ExponentialMethod.AUTO, null);
    }

    Schedule withSteps(int count) {
        RequireReal.count("steps", count);
        return new Schedule(horizon, count, times, exponential, device);
    }

    Schedule withTimes(double[] wanted) {
        for (int i = 0; i < wanted.length; i++) {
            if (!(wanted[i] >= 0 && wanted[i] <= horizon)) {
                throw new BadInputException("the time " + wanted[i] + " is not between 0 and T = " + horizon);
            }
            if (i > 0 && wanted[i] <= wanted[i - 1]) {
                throw new BadInputException("the times must ascend, but " + wanted[i] + " follows " + wanted[i - 1]);
            }
        }
        return new Schedule(horizon, steps, Arrays.stream(wanted).boxed().toList(), exponential, device);
    }

    Schedule with(ExponentialMethod method) {
        return new Schedule(horizon, steps, times, method, device);
    }

    Schedule with(ComputeDevice chosen) {
        if (!(chosen instanceof LejaEngine engine)) {
            throw new BadInputException("the device must be one that mateq-opencl provides");
        }
        return new Schedule(horizon, steps, times, exponential, engine);
    }

    /** The lengths of the stretches that end at each of the times and at the horizon. Some may be 0. */
    double[] stretches() {
        double[] lengths = new double[times.size() + 1];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = (i < times.size() ? times.get(i) : horizon) - (i > 0 ? times.get(i - 1) : 0);
        }
        return lengths;
    }

    int stepsIn(double length) {
        return length == 0 ? 0 : Math.max(1, (int) Math.ceil(steps * (length / horizon) - 1e-9));
    }
}

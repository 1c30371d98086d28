package org.mateq.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;

/** The composition of flows into steps. */
final class Splitting {
    private static final double SHORT_MEMORY = 0.1;

    private final List<Flow> sequence = new ArrayList<>();
    private final int order;

    private interface Flow {
        Matrix apply(Matrix z, double t);
    }

    Splitting(DifferentialProblem problem, SplittingMethod method, Flows flows) {
        order = switch (method) {
            case LIE, LIE_123, LIE_132 -> 1;
            default -> 2;
        };
        boolean constantSecond = method == SplittingMethod.STRANG_123 || method == SplittingMethod.LIE_123;
        boolean constantLast = method == SplittingMethod.STRANG_132 || method == SplittingMethod.LIE_132;
        sequence.add(constantSecond || constantLast ? flows::linear : flows::affine);
        if (constantSecond) {
            sequence.add(flows::constant);
        }
        if (problem.b().columns() > 0) {
            sequence.add(flows::quadratic);
        }
        if (!problem.terms().isEmpty()) {
            sequence.add((z, t) -> flows.stochastic(z, t, order));
        }
        if (constantLast) {
            sequence.add(flows::constant);
        }
    }

    int order() {
        return order;
    }

    /** Takes so many steps of length h, and tells after each by what share the trace of X changed. */
    Matrix advance(Matrix start, double h, int steps, DoubleConsumer afterStep) {
        boolean symmetric = order == 2 && sequence.size() > 1;
        Flow outer = sequence.getFirst();
        Matrix z = start;
        for (int step = 0; step < steps; step++) {
            double trace = z.dot(z);
            // The outer flow is exact, so the half steps in which two steps meet are taken as one.
            z = outer.apply(z, symmetric && step == 0 ? h / 2 : h);
            z = symmetric ? nested(z, h, 1) : inTurn(z, h);
            afterStep.accept(Rounding.ratio(Math.abs(z.dot(z) - trace), Math.max(z.dot(z), trace)));
        }
        return symmetric && steps > 0 ? outer.apply(z, h / 2) : z;
    }

    Matrix advance(Matrix start, double h, int steps) {
        return advance(start, h, steps, _ -> Parallel.stopIfInterrupted());
    }

    /**
     * The error that halving a step cannot show. In a very long step the outer flow forgets what the inner ones did, so
     * all such steps agree. The true effect is then that of the inner flows over the time that the plant remembers.
     */
    double forgotten(Matrix z, double h) {
        if (sequence.size() == 1) {
            return 0;
        }
        Flow outer = sequence.getFirst();
        Matrix before = outer.apply(z, h / 2);
        Matrix after = inTurn(before, h);
        double effect = Factors.distance(before, after);
        double remembered = Factors.distance(outer.apply(before, h / 2), outer.apply(after, h / 2)) / effect;
        return remembered < SHORT_MEMORY ? effect / (-2 * Math.log(Math.max(remembered, Rounding.EPSILON))) : 0;
    }

    private Matrix nested(Matrix z, double h, int depth) {
        Flow flow = sequence.get(depth);
        if (depth == sequence.size() - 1) {
            return flow.apply(z, h);
        }
        return flow.apply(nested(flow.apply(z, h / 2), h, depth + 1), h / 2);
    }

    private Matrix inTurn(Matrix start, double h) {
        Matrix z = start;
        for (Flow flow : sequence.subList(1, sequence.size())) {
            z = flow.apply(z, h);
        }
        return z;
    }
}

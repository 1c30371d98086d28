package org.mateq.flow;

import org.mateq.Options;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.riccati.LowRankCare;
import org.mateq.riccati.LowRankRiccatiMethod;

/**
 * {@code u = -Kz z - Kc c}, which stabilizes a {@link Flow} and minimizes the integral of {@code lambda |y|^2 + u'R u}.
 * It is the {@link LowRankCare} of the stacked state, and has the same methods, residual and checks.
 */
public final class FlowFeedback {
    private final LowRankCare equation;
    private final int velocityOrder;

    private FlowFeedback(LowRankCare equation, int velocityOrder) {
        this.equation = equation;
        this.velocityOrder = velocityOrder;
    }

    /** The problem with {@code lambda = 1} and {@code R = I}. */
    public static FlowFeedback of(Flow flow) {
        return of(flow, 1);
    }

    /** The problem with this weight on the output, and {@code R = I}. */
    public static FlowFeedback of(Flow flow, double lambda) {
        Blocks system = flow.stacked();
        double factor = Math.sqrt(RequireReal.positive("lambda", lambda));
        LowRankCare equation =
                LowRankCare.ofOutput(system.plant().withOutput(system.c().times(factor)));
        return new FlowFeedback(equation, flow.velocityOrder());
    }

    /** The problem with this R, which must be positive definite. */
    public FlowFeedback withInputWeight(StoredMatrix r) {
        return new FlowFeedback(equation.withInputWeight(RequireReal.matrix("R", r)), velocityOrder);
    }

    /** The problem with a stabilizing gain {@code [Kz, Kc]} for {@link LowRankRiccatiMethod#NEWTON_ADI} to start from. */
    public FlowFeedback withInitialGain(StoredMatrix gain) {
        return new FlowFeedback(equation.withInitialGain(RequireReal.matrix("K0", gain)), velocityOrder);
    }

    /** The problem, to be solved with these settings, which choose between direct saddle-point solves and GMRES. */
    public FlowFeedback withSettings(LowRankSettings settings) {
        return new FlowFeedback(equation.withSettings(settings), velocityOrder);
    }

    /** The problem, to be solved for the gains alone, so that the columns of Z need not be stored. */
    public FlowFeedback gainOnly() {
        return new FlowFeedback(equation.gainOnly(), velocityOrder);
    }

    /** Solves by the best method. */
    public FlowSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public FlowSolution solve(Options options) {
        return solve(LowRankRiccatiMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if the input cannot reach an unstable mode
     * @throws org.mateq.NotConvergedException if the tolerance is not reached
     */
    public FlowSolution solve(LowRankRiccatiMethod method, Options options) {
        return new FlowSolution(equation.solve(method, options), velocityOrder);
    }
}

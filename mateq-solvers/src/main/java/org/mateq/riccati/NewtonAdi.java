package org.mateq.riccati;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.Adi;
import org.mateq.internal.lowrank.Columns;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/**
 * The inexact Newton-Kleinman method with line search of Benner, Heinkenschloss, Saak and Weichelt. If ADI leaves the
 * residual F and changes the gain by D, the Riccati residual is {@code F - D D'}, so it is known at each step.
 */
final class NewtonAdi {
    private static final int MOST_STEPS = 50;
    private static final double FORCING = 0.01;
    private static final double RESOLVED = 1e-8;

    private final LowRankIterate zero;
    private final LowRankEquation equation;
    private final Monitor monitor;
    private Matrix nextGain;
    private SignedFactor adiResidual;
    private boolean hasX;
    private int steps;

    NewtonAdi(LowRankIterate zero, Monitor monitor) {
        this.zero = zero;
        this.equation = zero.equation();
        this.monitor = monitor;
        nextGain = zero.gain();
        adiResidual = zero.residual();
    }

    /** What the iteration starts from, given a stabilizing gain. */
    LowRankIterate start(Matrix gain) {
        // Only the gain of X = 0 comes with an X to search from.
        hasX = gain.minus(zero.gain()).norm() == 0;
        return new LowRankIterate(equation, zero.x(), gain, zero.residual());
    }

    LowRankIterate run(LowRankIterate from, double tolerance) {
        LowRankIterate current = from;
        double size = sizeAt(current, from);
        double norm = hasX ? current.residual().norm() : size;
        for (;
                steps < monitor.maxIterations(MOST_STEPS) && (norm > equation.target(tolerance, size) || !hasX);
                steps++) {
            double forcing = Math.min(FORCING, norm / size) * Math.min(norm, size);
            LowRankIterate next = kleinmanStep(current, Math.max(forcing, 0.5 * equation.target(tolerance, size)));
            current = hasX && next.residual().norm() > norm ? lineSearch(current, next) : next;
            hasX = true;
            norm = current.residual().norm();
            size = sizeAt(current, from);
            monitor.step("newton", norm / size);
        }
        return current;
    }

    /** What the residual is relative to. Each step has the gain in its constant, and cannot resolve far less. */
    private double sizeAt(LowRankIterate current, LowRankIterate start) {
        return equation.size() > 0
                ? Math.max(
                        equation.size(),
                        RESOLVED * SignedFactor.of(current.gain()).norm())
                : 0.1 * SignedFactor.of(start.gain()).norm();
    }

    private LowRankIterate kleinmanStep(LowRankIterate from, double target) {
        Matrix feedback = from.gain().minus(equation.s());
        SignedFactor constant =
                feedback.norm() == 0 ? zero.residual() : zero.residual().plus(SignedFactor.of(feedback));
        Columns x = from.x().fresh();
        nextGain = equation.s();
        Adi adi = new Adi(from.closedLoop(), constant, x);
        if (!adi.run(target, Adi.MOST_STEPS, (block, _) -> nextGain = nextGain.plus(from.gainOf(block)))) {
            throw new Breakdown("ADI did not converge within a Newton step");
        }
        adiResidual = adi.residual();
        return new LowRankIterate(
                equation,
                x,
                nextGain,
                adiResidual.plus(SignedFactor.of(nextGain.minus(from.gain())).times(-1)));
    }

    /** At the share t of the step, the residual is {@code (1 - t) old + t F - t^2 D D'}. */
    private LowRankIterate lineSearch(LowRankIterate from, LowRankIterate to) {
        Matrix change = to.gain().minus(from.gain());
        SignedFactor[] terms = {from.residual(), adiResidual, SignedFactor.of(change)};
        Matrix products = Matrix.generate(3, 3, (i, j) -> terms[i].dot(terms[j]));
        double best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (double t = 1; t > 1e-12; t *= 0.9) {
            Matrix weights = Matrix.ofColumnMajor(3, 1, 1 - t, t, -t * t);
            double squaredNorm = weights.dot(products.times(weights));
            if (squaredNorm < least) {
                least = squaredNorm;
                best = t;
            }
        }
        // A search that gains little would stagnate, and the full step is safe, if slow.
        if (best == 1 || least > 0.99 * products.get(0, 0)) {
            return to;
        }
        SignedFactor residual =
                terms[0].times(1 - best).plus(terms[1].times(best)).plus(terms[2].times(-best * best));
        to.x().blend(best, from.x());
        return new LowRankIterate(
                equation,
                to.x(),
                from.gain().plus(best, change),
                residual.compressed(Rounding.EPSILON * residual.norm()));
    }
}

package org.mateq.riccati;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.Adi;
import org.mateq.internal.lowrank.Columns;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.Shifts;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.lowrank.Unreached;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;

/**
 * The RADI iteration of Benner, Bujanović, Kürschner and Saak. Each step solves one shifted system with the closed loop
 * and adds an {@link Increment} to X.
 */
final class Radi {
    /** After so many steps without a new least residual, it is time to ask whether there is a solution at all. */
    private static final int PATIENCE = 20;

    private final LowRankEquation equation;
    private final ShiftedSystem system;
    private final Matrix b;
    private final Columns x;
    private final int width;
    private final SignedFactor signature;

    /** {@code [W, L]}, side by side because they are solved for, and updated, together. */
    private Matrix state;

    /** The last step, if it had a single shift. */
    private @Nullable Step last;

    /** A step solved for the state, and then added {@code direction coefficients} to it. */
    private record Step(Complex shift, Matrix solved, Change change) {}

    private record Change(Matrix z, Matrix direction, Matrix coefficients) {}

    Radi(LowRankIterate start) {
        equation = start.equation();
        system = equation.system();
        b = equation.b();
        x = start.x();
        width = start.residual().columns();
        signature = start.residual().with(Matrix.identity(width));
        state = start.residual().z().beside(start.gain());
    }

    LowRankIterate run(double tolerance, Monitor monitor) {
        double target = equation.target(tolerance);
        SignedFactor residual = residual();
        double norm = residual.norm();
        double least = norm;
        int idle = 0;
        Shifts shifts = new Shifts(system, equation.isReal(), norm > target ? tolerance * equation.size() / norm : 1);
        int mostSteps = Math.max(
                0,
                monitor.maxIterations(Adi.MOST_STEPS)
                        - monitor.trail().history().size());
        x.reserve(Math.min(mostSteps, shifts.expectedSteps()) * width);
        for (int step = 0; step < mostSteps && norm > target; step++) {
            Complex shift = shifts.next(residual.z(), norm, this::projectedClosedLoop);
            shifts.remember(shifts.isPair(shift) ? doubleStep(shift) : step(shift));
            residual = residual();
            norm = residual.norm();
            monitor.step("radi", norm / equation.size());
            idle = norm < 0.9 * least ? 0 : idle + 1;
            least = Math.min(least, norm);
            if (idle == PATIENCE) {
                Unreached.search(equation);
            }
            if (!(norm
                    < 1e30 * Math.max(equation.size(), SignedFactor.of(gain()).norm()))) {
                throw new Breakdown("the RADI iteration diverges");
            }
        }
        return new LowRankIterate(equation, x, gain(), residual);
    }

    private SignedFactor residual() {
        return signature.with(state.columnRange(0, width));
    }

    private Matrix gain() {
        return state.columnRange(width, state.columns());
    }

    private Matrix step(Complex shift) {
        // If the shift is repeated, only the change in the state need be solved for, which has fewer columns.
        Matrix solved = last != null && last.shift.equals(shift)
                ? last.solved.plusProduct(system.solve(shift, last.change.direction), last.change.coefficients)
                : system.solve(shift, state);
        Matrix seen = b.adjoint().times(solved);
        Matrix mixing = closedLoopMixing(seen);
        Matrix reach = seen.times(mixing).adjoint();
        Matrix y = signature
                .times(Matrix.identity(width))
                .plus(reach.timesHermitian(reach.adjoint()))
                .times(-0.5 / shift.real());
        last = new Step(shift, solved, add(solved, mixing, reach, Matrix.identity(width), y));
        return last.change.z;
    }

    /** The imaginary part is scaled up so that it stays independent of the real one as the shift turns real. */
    private Matrix doubleStep(Complex shift) {
        Matrix solved = system.solve(shift, state);
        Matrix complex = solved.times(closedLoopMixing(b.adjoint().times(solved)));
        Matrix v = complex.real().beside(complex.imaginary().times(shift.abs() / shift.imaginary()));
        Matrix identity = Matrix.identity(width);
        Matrix decay = identity.times(-shift.real());
        Matrix l = Matrix.ofBlocks(
                decay,
                identity.times(-shift.abs()),
                identity.times(shift.imaginary() * shift.imaginary() / shift.abs()),
                decay);
        Matrix g = identity.beside(Matrix.zeros(width, width));
        Matrix reach = v.adjoint().times(b);
        Matrix y =
                Increment.gramian(l, g.adjoint().times(signature.times(g)).plus(reach.timesHermitian(reach.adjoint())));
        last = null;
        return add(v, Matrix.identity(2 * width), reach, g, y).z;
    }

    /** By Woodbury's formula, this combination of the open loop's solutions for W and L is the closed loop's for W. */
    private Matrix closedLoopMixing(Matrix seen) {
        Matrix loop = Matrix.identity(seen.rows()).minus(seen.columnRange(width, seen.columns()));
        return Matrix.identity(width).above(Lu.of(loop).solve(seen.columnRange(0, width)));
    }

    /** Adds {@code V Y^-1 V'} for {@code V = columns mixing}. */
    private Change add(Matrix columns, Matrix mixing, Matrix reach, Matrix g, Matrix y) {
        SignedFactor inverse = Increment.inverseOf(y);
        Matrix z = columns.times(mixing.times(inverse.z()));
        Matrix coefficients = inverse.signed(
                inverse.z().adjoint().times(signature.times(g).adjoint().beside(reach)));
        Matrix direction = system.pencil().timesE(z);
        state = state.plusProduct(direction, coefficients);
        x.add(inverse.with(z));
        return new Change(z, direction, coefficients);
    }

    /** The residual decays by the modes of the final closed loop, which the projected equation foresees. */
    private Matrix projectedClosedLoop(Matrix a, Matrix residual, Matrix basis, UnaryOperator<Matrix> coordinates) {
        Matrix inputs = basis.adjoint().times(b);
        Matrix current = a.minus(coordinates.apply(gain()).times(inputs.adjoint()));
        int n = a.rows();
        Matrix weight = signature.with(residual).times(Matrix.identity(n)).hermitianPart();
        RiccatiProblem small = RiccatiProblem.of(
                TimeDomain.CONTINUOUS, Pencil.of(current.adjoint()), inputs, weight, Matrix.identity(b.columns()));
        try {
            Doubling doubling = new Doubling(Iterate.atZero(small));
            doubling.run(1e-3, 30, Monitor.silent());
            return current.minus(doubling.increment().times(inputs).times(inputs.adjoint()));
        } catch (Breakdown noSmallSolution) {
            return current;
        }
    }
}

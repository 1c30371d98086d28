package org.mateq.internal.lowrank;

import java.util.function.DoubleFunction;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/**
 * The low-rank ADI iteration for {@code A X E' + E X A' + W J W' = 0}, in the form of Benner, Kürschner and Saak: the
 * residual is always {@code W J W'} for a W of the first width, and a pair of complex shifts costs one complex solve.
 */
public final class Adi {
    public static final int MOST_STEPS = 500;

    private final ShiftedSystem system;
    private final Columns x;
    private SignedFactor residual;
    private int steps;

    /** Told of each block of columns that is added to X. */
    public interface Observer {
        void accept(SignedFactor block, double residualNorm);
    }

    public Adi(ShiftedSystem system, SignedFactor constant, Columns x) {
        this.system = system;
        this.residual = constant;
        this.x = x;
    }

    /** For a Lyapunov equation: goes on to a given relative residual, or as far as the steps reach, and checks X. */
    public static DoubleFunction<LowRankEquation.Checked> iteration(
            LowRankEquation equation, String stage, Monitor monitor) {
        Columns x = Columns.kept(equation.system().pencil().order());
        Adi adi = new Adi(equation.system(), equation.constant(), x);
        return tolerance -> {
            adi.run(
                    equation.target(tolerance),
                    monitor.maxIterations(MOST_STEPS) - adi.steps,
                    (_, norm) -> monitor.step(stage, norm / equation.size()));
            return equation.check(x, adi.residual());
        };
    }

    public SignedFactor residual() {
        return residual;
    }

    /** Steps until the norm of the residual is at most the target, and says whether it is. */
    public boolean run(double target, int mostSteps, Observer observer) {
        double norm = residual.norm();
        double start = norm;
        boolean real = !system.pencil().isComplex() && !residual.z().isComplex();
        Shifts shifts = new Shifts(system, real, norm > target ? target / norm : 1);
        x.reserve(Math.min(mostSteps, shifts.expectedSteps()) * residual.columns());
        for (int step = 0; step < mostSteps && norm > target; step++) {
            Complex shift = shifts.next(residual.z(), norm, Shifts.ClosedLoop.OPEN);
            SignedFactor block = shifts.isPair(shift) ? doubleStep(shift) : step(shift);
            x.add(block);
            steps++;
            shifts.remember(block.z());
            norm = residual.norm();
            if (!(norm < 1e30 * start)) {
                throw new Breakdown("the ADI iteration diverges");
            }
            observer.accept(block, norm);
        }
        return norm <= target;
    }

    private SignedFactor step(Complex shift) {
        double scale = Math.sqrt(-2 * shift.real());
        Matrix v = system.solve(shift, residual.z()).times(scale);
        residual = residual.with(residual.z().plus(scale, system.pencil().timesE(v)));
        return residual.with(v);
    }

    private SignedFactor doubleStep(Complex shift) {
        double scale = 2 * Math.sqrt(-shift.real());
        double slope = shift.real() / shift.imaginary();
        Matrix v = system.solve(shift, residual.z()).times(scale);
        Matrix first = v.real().plus(slope, v.imaginary());
        Matrix second = v.imaginary().times(Math.hypot(1, slope));
        residual = residual.with(residual.z().plus(scale, system.pencil().timesE(first)));
        return residual.with(first).plus(residual.with(second));
    }
}

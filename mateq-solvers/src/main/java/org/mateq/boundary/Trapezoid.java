package org.mateq.boundary;

import java.util.ArrayList;
import java.util.List;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.time.ImplicitStepper;
import org.mateq.internal.time.Tableau;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/** The trapezoidal rule in equal steps, with Heun's predictor and corrector for the source. */
final class Trapezoid {
    private final BoundaryProblem problem;
    private final Formulation system;
    private final Simulation simulation;
    private final Monitor monitor;
    private final double tau;
    private final int dofs;
    private final ImplicitStep implicit;

    Trapezoid(BoundaryProblem problem, Formulation system, Simulation simulation, Monitor monitor) {
        this.problem = problem;
        this.system = system;
        this.simulation = simulation;
        this.monitor = monitor;
        tau = simulation.duration / simulation.steps;
        dofs = system.vx().rows();
        Require.memory((2.0 * dofs + 40) * simulation.steps, "a simulation of " + simulation.steps + " steps");
        implicit = new ImplicitStep(system, Tableau.TRAPEZOID.gamma() * tau, simulation.solver, monitor);
    }

    Trajectory run() {
        Matrix start = simulation.initialField;
        Matrix u = inputAt(0);
        Matrix x = system.state(start == null ? Matrix.zeros(dofs, 1) : RequireReal.column("v0", start, dofs), u);
        Matrix previous = x;
        List<Matrix> fields = new ArrayList<>(List.of(system.field(x, u)));
        warnOfJump(fields.getFirst(), u);
        for (int k = 0; k < simulation.steps; k++) {
            Matrix nextInput = inputAt((k + 1) * tau);

            Matrix guess = x.times(2).minus(previous);
            previous = x;
            x = step(k * tau, x, guess, u, nextInput);
            u = nextInput;
            fields.add(system.field(x, u));
            monitor.step("time", implicit.lastResidual(), simulation.steps);
        }
        implicit.warnOfDrift();
        Matrix all = Matrix.sideBySide(fields);
        return new Trajectory(
                Matrix.generate(fields.size(), 1, (k, _) -> k * tau),
                all,
                problem.c().times(all).adjoint(),
                implicit.meanSteps(),
                monitor.report(implicit.worstResidual()));
    }

    private Matrix step(double time, Matrix x, Matrix guess, Matrix u, Matrix nextInput) {
        Matrix ofRate = system.rate().times(nextInput.minus(u).times(1 / tau));
        Matrix first = ofRate.plusProduct(system.b(), u);
        Matrix last = ofRate.plusProduct(system.b(), nextInput);
        Simulation.Source source = simulation.source;
        if (source == null) {
            return advance(x, first, last, guess);
        }
        Matrix before = load(source, time, system.field(x, u));
        Matrix predicted = advance(x, first.plus(before), last.plus(before), guess);
        Matrix after = load(source, time + tau, system.field(predicted, nextInput));
        return advance(x, first.plus(before), last.plus(after), predicted);
    }

    private Matrix advance(Matrix x, Matrix firstForce, Matrix lastForce, Matrix guess) {
        return new ImplicitStepper(
                        Tableau.TRAPEZOID, tau, system.a()::times, system.e()::times, b -> implicit.solve(b, guess))
                .step(x, List.of(firstForce, lastForce)::get);
    }

    private Matrix load(Simulation.Source source, double time, Matrix field) {
        Matrix load = source.at(time, field);
        if (!Double.isFinite(load.norm())) {
            throw new Breakdown("the source is not finite at the time " + (float) time
                    + ": the field blows up, or the steps are too long for it");
        }
        return system.vx().adjointTimes(RequireReal.column("the source", load, dofs));
    }

    /** The rule does not damp the very fast modes of a penalty, which a jump excites. */
    private void warnOfJump(Matrix field, Matrix u) {
        Matrix wanted = problem.g().times(u);
        double jump = problem.boundary().rowsOf(field.minus(wanted)).norm();
        if (jump > 1e-3 * (field.norm() + wanted.norm())) {
            monitor.warn("v0 differs from g u(0) on the boundary, where a penalty then makes the field oscillate");
        }
    }

    private Matrix inputAt(double time) {
        return RequireReal.column("u", simulation.input.apply(time), system.b().columns());
    }
}

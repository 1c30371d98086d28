package org.mateq.boundary;

import java.util.ArrayList;
import java.util.List;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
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
        implicit = new ImplicitStep(system, tau / 2, simulation.solver, monitor);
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
            Matrix known = system.e()
                    .times(x)
                    .plus(tau / 2, system.a().times(x).plusProduct(system.b(), u.plus(nextInput)))
                    .plusProduct(system.rate(), nextInput.minus(u));
            Matrix guess = x.times(2).minus(previous);
            previous = x;
            x = step(k * tau, known, guess, fields.getLast(), nextInput);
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

    private Matrix step(double time, Matrix known, Matrix guess, Matrix field, Matrix nextInput) {
        Simulation.Source source = simulation.source;
        if (source == null) {
            return implicit.solve(known, guess);
        }
        Matrix before = load(source, time, field);
        Matrix predicted = implicit.solve(known.plus(tau, before), guess);
        Matrix after = load(source, time + tau, system.field(predicted, nextInput));
        return implicit.solve(known.plus(tau / 2, before.plus(after)), predicted);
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

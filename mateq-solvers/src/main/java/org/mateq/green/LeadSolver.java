package org.mateq.green;

import org.mateq.Options;
import org.mateq.green.GreenSolver.Answer;
import org.mateq.green.GreenSolver.Kind;
import org.mateq.green.Layer.Condensed;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.kernel.Breakdown;

/** A lead made ready to be solved at any number of energies. */
final class LeadSolver {
    private final Periodic chain;
    private final double eta;
    private final GreenMethod method;
    private final Units units;
    private final Layer layer;

    LeadSolver(Periodic chain, double eta, GreenMethod method) {
        this.chain = chain;
        this.eta = eta;
        this.method = method;
        units = chain.units();
        layer = Layer.of(chain.in(units), method != GreenMethod.DOUBLING);
        GreenSolver.requireFit(method, eta == 0, layer.slices());
    }

    LeadSolution at(double energy, Options options) {
        return Monitor.run(options, monitor -> {
            Complex z = new Complex(energy, eta);
            Condensed equation = layer.at(z);
            Kind kind = eta == 0 ? Kind.HERMITIAN : Kind.DISSIPATIVE;
            Ladder.Checked<Answer> checked =
                    new GreenSolver(equation.blocks(), equation.slope(), layer.slices(), kind, monitor).solve(method);
            Answer answer = checked.answer();
            double density =
                    0 - equation.interior().trace(answer.right().green()).imaginary() / Math.PI;
            return new LeadSolution(this, z, answer, density, checked.report());
        });
    }

    /** The open channels, which belong to the real energy whatever eta is. */
    int channelsAt(double energy) {
        Condensed equation = layer.at(Complex.of(energy));
        try {
            return GreenSolver.channels(equation.blocks(), equation.slope());
        } catch (Breakdown flatBand) {
            // A flat band makes the pencil singular at its energy alone, and carries no current.
            Condensed beside =
                    layer.at(Complex.of(energy + 1e-9 * equation.blocks().scale()));
            return GreenSolver.channels(beside.blocks(), beside.slope());
        }
    }

    Periodic chain() {
        return chain;
    }

    Units units() {
        return units;
    }

    Slices slices() {
        return layer.slices();
    }
}

package org.mateq.green;

import java.util.Arrays;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.green.GreenSolver.Answer;
import org.mateq.internal.Require;
import org.mateq.internal.Summary;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** The checked solution of a {@link Lead} at one energy. Matrices of the order of a layer are formed at each call. */
public final class LeadSolution implements Solution {
    private final LeadSolver solver;
    private final Complex z;
    private final Answer answer;
    private final double density;
    private final Report report;

    LeadSolution(LeadSolver solver, Complex z, Answer answer, double density, Report report) {
        this.solver = solver;
        this.z = z;
        this.answer = answer;
        this.density = density;
        this.report = report;
    }

    /** The surface Green's function G. */
    public Matrix green() {
        return greenWith(selfEnergy());
    }

    private Matrix greenWith(Matrix selfEnergy) {
        Units units = solver.units();
        return units.square(
                Lu.of(units.square(solver.chain().q(z).minus(selfEnergy))).inverse());
    }

    /** The leading block of G for the outermost slice of a block tridiagonal layer, which costs nothing; or all of G. */
    public Matrix leadingBlock() {
        int size = solver.slices().size(0);
        double[] units = Arrays.copyOf(solver.units().states(), size);
        return answer.right().green().submatrix(0, size, 0, size).scaled(units, units);
    }

    /** The self-energy Sigma that the rest of the lead gives its surface layer. */
    public Matrix selfEnergy() {
        return within(solver.chain().order()).right();
    }

    /** The surface Green's function of the lead that runs the other way, with H01' in place of H01. */
    public Matrix oppositeGreen() {
        return greenWith(oppositeSelfEnergy());
    }

    /** The self-energy of that lead. */
    public Matrix oppositeSelfEnergy() {
        return within(solver.chain().order()).left();
    }

    /** The number of modes that carry current into the lead at the real energy E. That of a band edge carries none. */
    public int channels() {
        return answer.modes().map(Modes::channels).orElseGet(() -> solver.channelsAt(z.real()));
    }

    /** The density of states of the surface layer, {@code -Im trace(G S00) / pi}. */
    public double densityOfStates() {
        return density;
    }

    /** The transmission through one layer between two such leads, which at eta = 0 is the number of channels. */
    public double transmission() {
        SelfEnergies ends =
                new SelfEnergies(answer.left().selfEnergy(), answer.right().selfEnergy());
        return Caroli.transmission(answer.right().blocks().q(), ends, isAtEdge());
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("G", green()).with("channels", channels()).toString();
    }

    SelfEnergies within(int order) {
        Require.memory(12.0 * order * order, "a dense self-energy of order " + order);
        return answer.within(solver.slices(), order, solver.units());
    }

    Complex z() {
        return z;
    }

    boolean isAtEdge() {
        return answer.modes().map(Modes::isAtEdge).orElse(false);
    }
}

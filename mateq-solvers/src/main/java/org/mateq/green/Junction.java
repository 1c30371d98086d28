package org.mateq.green;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;

/** The validated data of a {@link Device}. Without a right lead, the left one is on both sides. */
record Junction(
        Wire left,
        Matrix hamiltonian,
        Matrix overlap,
        @Nullable Wire right,
        @Nullable Couplings couplings) implements EnergyJob.Subject {

    record Couplings(Matrix left, Matrix right) implements Serializable {}

    @Override
    public EnergyJob.Task prepare(GreenMethod method) {
        requireFit(left.chain().order(), (right == null ? left : right).chain().order());
        LeadSolver leftSolver = left.solver(method);
        LeadSolver rightSolver = right == null ? null : right.solver(method);
        Units units = Units.ofDiagonal(overlap, Periodic.HARMLESS_SPREAD);
        return (energy, options) -> {
            LeadSolution source = leftSolver.at(energy, options);
            LeadSolution drain = rightSolver == null ? source : rightSolver.at(energy, options);
            Matrix q = overlap.times(source.z()).minus(hamiltonian);
            SelfEnergies ends = ends(source, drain);
            SelfEnergies scaled = new SelfEnergies(units.square(ends.left()), units.square(ends.right()));
            double transmission = Caroli.transmission(units.square(q), scaled, source.isAtEdge() || drain.isAtEdge());
            return Sweep.Point.of(source, drain, transmission);
        };
    }

    private void requireFit(int leftOrder, int rightOrder) {
        if (couplings == null && hamiltonian.rows() < Math.max(leftOrder, rightOrder)) {
            throw new BadInputException("HD has the order " + hamiltonian.rows() + ", less than the "
                    + Math.max(leftOrder, rightOrder) + " of a layer, so it needs the couplings VL and VR");
        }
        if (couplings != null && (couplings.left.rows() != leftOrder || couplings.right.columns() != rightOrder)) {
            throw new BadInputException("VL must have " + leftOrder + " rows and VR " + rightOrder
                    + " columns, as the leads do, but they have " + couplings.left.rows() + " and "
                    + couplings.right.columns());
        }
    }

    private SelfEnergies ends(LeadSolution source, LeadSolution drain) {
        if (couplings == null) {
            int order = hamiltonian.rows();
            return new SelfEnergies(
                    source.within(order).left(), drain.within(order).right());
        }
        return new SelfEnergies(
                couplings.left.adjoint().times(source.oppositeGreen()).times(couplings.left),
                couplings.right.times(drain.green()).times(couplings.right.adjoint()));
    }
}

package org.mateq.internal.lowrank;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.lowrank.ShiftStrategy;

/** The shifts of one ADI or RADI iteration, in batches that are factored side by side. */
public final class Shifts {
    /** Turns the projection of the open loop into that of the loop whose modes the residual decays by. */
    public interface ClosedLoop {
        ClosedLoop OPEN = (a, _, _, _) -> a;

        /**
         * @param residual the projected residual factor
         * @param coordinates projects a right side in the same way
         */
        Matrix of(Matrix a, Matrix residual, Matrix basis, UnaryOperator<Matrix> coordinates);
    }

    private final ShiftedSystem system;
    private final Damping damping;
    private final ProjectionShifts projection;
    private final Deque<Complex> queue = new ArrayDeque<>();
    private List<Complex> cycle = List.of();
    private int repeats = 1;

    /** A cycle that does worse than this is given up for projection. */
    private double worstRate = Double.POSITIVE_INFINITY;

    private double errorAtStart = Double.POSITIVE_INFINITY;

    /** @param reduction by how much the residual is to shrink */
    public Shifts(ShiftedSystem system, boolean real, double reduction) {
        this.system = system;
        damping = new Damping(real);
        projection = new ProjectionShifts(system, damping);
        ShiftStrategy strategy = system.settings().shifts();
        if (strategy == ShiftStrategy.PENZL) {
            cycle = Penzl.shifts(system.survey().ritzValues().stream().map(system::oriented).toList(), damping);
        } else if (strategy == ShiftStrategy.WACHSPRESS || (strategy == ShiftStrategy.AUTO && system.hasNegativeSpectrum())) {
            // Ritz values lie inside the spectrum.
            Wachspress optimal = new Wachspress(0.9 * system.survey().smallest(), 1.2 * system.survey().largest());
            cycle = optimal.cheapest(Math.min(reduction, 1e-8), system.pencil().factorCost());
            if (cycle.size() > system.capacity()) {
                // The order of the shifts does not change the result, so each gets its turns while it is in memory.
                repeats = Math.clamp((long) Math.ceil(optimal.cycles(cycle, reduction) - 0.5), 1, 100);
            }
            if (strategy == ShiftStrategy.AUTO) {
                worstRate = Math.pow(Math.max(optimal.rate(cycle), 1e-6), 0.5 * repeats);
            }
        }
    }

    /** Whether the shift stands for a conjugate pair. */
    public boolean isPair(Complex shift) {
        return damping.steps(shift) == 2;
    }

    /** Takes note of the columns that the last shift gave. */
    public void remember(Matrix columns) {
        projection.remember(columns);
    }

    public Complex next(Matrix residual, double error, ClosedLoop closedLoop) {
        if (queue.isEmpty()) {
            if (error > worstRate * errorAtStart) {
                cycle = List.of();
            }
            errorAtStart = error;
            cycle.forEach(shift -> queue.addAll(Collections.nCopies(repeats, shift)));
            if (cycle.isEmpty()) {
                queue.addAll(projection.batch(residual, closedLoop));
            }
        }
        if (!system.keptShifts().contains(queue.getFirst())) {
            system.prepare(List.copyOf(queue));
        }
        return queue.removeFirst();
    }
}

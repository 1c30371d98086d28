package org.mateq.internal.lowrank;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.lowrank.ShiftStrategy;

/** The shifts of one ADI or RADI iteration, in batches that are factored side by side. */
public final class Shifts {
    /** Turns the projection of the open loop into that of the loop whose modes the residual decays by. */
    public interface ClosedLoop {
        ClosedLoop OPEN = (a, _, _, _) -> a;

        /**
         * The projected closed loop.
         *
         * @param residual the projected residual factor
         * @param coordinates projects a right side in the same way
         */
        Matrix of(Matrix a, Matrix residual, Matrix basis, UnaryOperator<Matrix> coordinates);
    }

    private static final int REMEMBERED = 12;
    private static final double REUSED_REDUCTION = 1e-12;

    private final ShiftedSystem system;
    private final Damping damping;
    private final ProjectionShifts projection;
    private final Deque<Complex> queue = new ArrayDeque<>();
    private List<Complex> cycle = List.of();
    private int repeats = 1;
    private boolean streaming;

    /**
     * A cycle that does worse than this is given up for projection. Fixed shifts come from the open loop, and may do
     * nothing for the closed one, or for a lightly damped mode.
     */
    private double worstRate = 0.5;

    private double errorAtStart = Double.POSITIVE_INFINITY;

    /** The shifts for shrinking a residual by the given factor. */
    public Shifts(ShiftedSystem system, boolean real, double reduction) {
        this.system = system;
        damping = new Damping(real);
        projection = new ProjectionShifts(system, damping);
        ShiftStrategy strategy = system.settings().shifts();
        if (strategy == ShiftStrategy.PENZL) {
            cycle = Penzl.shifts(
                    system.survey().ritzValues().stream().map(system::oriented).toList(), damping);
        } else if (strategy == ShiftStrategy.WACHSPRESS
                || (strategy == ShiftStrategy.AUTO && system.hasNegativeSpectrum())) {
            // Ritz values lie inside the spectrum.
            Wachspress optimal = new Wachspress(
                    0.9 * system.survey().smallest(), 1.2 * system.survey().largest());
            // A system that is solved with again keeps one set for all tolerances.
            Wachspress.Plan plan = optimal.cheapest(
                    system.isReused() ? REUSED_REDUCTION : reduction,
                    system.pencil().factorCost());
            cycle = plan.shifts();
            // The order does not change the result, so each shift can have all its turns at once and then be dropped.
            streaming = !system.isReused() || cycle.size() > system.capacity();
            repeats = streaming ? plan.repeats() : 1;
            if (strategy == ShiftStrategy.AUTO) {
                worstRate = streaming ? 0 : Math.sqrt(Math.max(optimal.rate(cycle), 1e-6));
            }
        }
    }

    /** How many steps there are likely to be, with one to spare; 0 if that is not known. */
    public int expectedSteps() {
        return streaming ? cycle.size() * repeats + 1 : 0;
    }

    /** Whether the shift stands for a conjugate pair. */
    public boolean isPair(Complex shift) {
        return damping.steps(shift) == 2;
    }

    /** Takes note of the columns that the last shift gave. */
    public void remember(Matrix columns) {
        // A plan that is far from its end has no use for them, and they would only take memory.
        if (!streaming || queue.size() <= REMEMBERED) {
            projection.remember(columns);
        }
    }

    public Complex next(Matrix residual, double error, ClosedLoop closedLoop) {
        if (queue.isEmpty()) {
            if (error > worstRate * errorAtStart) {
                cycle = List.of();
                streaming = false;
            }
            errorAtStart = error;
            cycle.forEach(shift -> queue.addAll(Collections.nCopies(repeats, shift)));
            if (cycle.isEmpty()) {
                queue.addAll(projection.batch(residual, closedLoop));
            }
        }
        if (!system.keptShifts().contains(queue.getFirst())) {
            if (streaming) {
                system.dropFactors();
            }
            system.prepare(queue.stream()
                    .distinct()
                    .limit(streaming ? Parallel.threads() : queue.size())
                    .toList());
        }
        return queue.removeFirst();
    }
}

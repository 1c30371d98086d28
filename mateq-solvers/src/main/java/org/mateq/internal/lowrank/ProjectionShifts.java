package org.mateq.internal.lowrank;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.mateq.internal.Entries;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Diagonalization;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Shifts from a small model of the residual: its modes in the span of the latest columns. A batch is chosen greedily,
 * by the gain for the work, so a shift that is already factored beats a slightly better one that is not.
 */
final class ProjectionShifts {
    private static final int SUBSPACE = 36;
    private static final int LARGEST_SUBSPACE = 300;
    private static final int DIRECTIONS = 4;
    private static final int BATCH = 4;
    private static final double DEPENDENT = 1e-13;

    /** A new factorization serves later steps too, and saves columns, so one step bears only this share of it. */
    private static final double FACTOR_SHARE = 0.15;

    /** The model is trusted until it says that the residual factor has shrunk by this much. */
    private static final double TRUSTED = 0.1;

    /**
     * A new shift is moved this far off its Ritz value. The mirror image of an unstable pole is a Ritz value of the
     * closed loop, and the open loop cannot be factored there.
     */
    private static final double NUDGE = 1.01;

    private final ShiftedSystem system;
    private final Damping damping;
    private int steps;
    private final Deque<Matrix> latest = new ArrayDeque<>();

    ProjectionShifts(ShiftedSystem system, Damping damping) {
        this.system = system;
        this.damping = damping;
    }

    /** Takes note of the columns of a step. */
    void remember(Matrix columns) {
        latest.addLast(columns);
        steps++;
        while (latest.stream().skip(1).mapToInt(ProjectionShifts::directions).sum() >= subspace()) {
            latest.removeFirst();
        }
    }

    /** An iteration that goes on for long has many lightly damped modes, which only a larger model can tell apart. */
    private int subspace() {
        return Math.clamp(2L * (steps - 40), SUBSPACE, LARGEST_SUBSPACE);
    }

    private static int directions(Matrix block) {
        return Math.min(block.columns(), DIRECTIONS);
    }

    List<Complex> batch(Matrix residual, Shifts.ClosedLoop closedLoop) {
        if (!latest.isEmpty()) {
            try {
                List<Complex> batch = choose(modesOf(residual, closedLoop));
                if (!batch.isEmpty()) {
                    return batch;
                }
            } catch (Breakdown degenerateModel) {
                // Any stable shift is valid, and the next model has its columns to work with.
            }
        }
        Survey survey = system.survey();
        return new Wachspress(survey.smallest(), NUDGE * survey.largest()).shifts(2);
    }

    private record Mode(Complex eigenvalue, double weight) {}

    private List<Mode> modesOf(Matrix residual, Shifts.ClosedLoop closedLoop) {
        Matrix basis = basis();
        Matrix massTimes = system.pencil().timesE(basis);
        // Projected in its energy, a structure stays stable, and its slow modes are not lost beside the stiff ones.
        Optional<Matrix> energy =
                system.isProvenStable() ? system.pencil().timesEnergy(basis, false) : Optional.empty();
        Matrix tests = energy.orElseGet(() -> system.testsFor(basis, massTimes));
        Lu mass = Lu.of(tests.adjoint().times(massTimes));
        Matrix a = mass.solve(tests.adjoint().times(system.pencil().timesA(basis)));
        Matrix w = mass.solve(tests.adjoint().times(residual));
        Diagonalization modal = Diagonalization.of(
                closedLoop.of(a, w, basis, x -> mass.solve(tests.adjoint().times(x))));
        double[] excitation =
                Entries.columnNorms(Lu.of(modal.vectors()).solve(w).adjoint());
        List<Mode> modes = new ArrayList<>();
        for (int i = 0; i < excitation.length; i++) {
            if (modal.values().get(i).abs() > 0 && Double.isFinite(excitation[i])) {
                modes.add(new Mode(Damping.stable(modal.values().get(i)), excitation[i]));
            }
        }
        return modes;
    }

    private Matrix basis() {
        List<Matrix> parts = latest.stream()
                .map(block -> block.columns() <= DIRECTIONS ? block : leadingDirections(block))
                .toList();
        return normalized(SignedFactor.of(normalized(Matrix.sideBySide(parts)))
                .compressed(0, DEPENDENT)
                .z());
    }

    private static Matrix leadingDirections(Matrix block) {
        Matrix principal = SignedFactor.of(block).compressed(0, DEPENDENT).z();
        return principal.columnRange(0, directions(principal));
    }

    static Matrix normalized(Matrix columns) {
        return columns.scaledColumns(Arrays.stream(Entries.columnNorms(columns))
                .map(norm -> norm > Double.MIN_NORMAL ? 1 / norm : 0)
                .toArray());
    }

    private List<Complex> choose(List<Mode> modes) {
        List<Complex> ready = new ArrayList<>(
                system.keptShifts().stream().filter(shift -> shift.real() < 0).toList());
        List<Complex> candidates = new ArrayList<>(ready);
        modes.forEach(mode -> candidates.add(
                damping.shiftFor(new Complex(NUDGE * mode.eigenvalue.real(), mode.eigenvalue.imaginary()))));
        List<Complex> batch = new ArrayList<>();
        List<Mode> left = modes;
        while (batch.size() < BATCH * subspace() / SUBSPACE && size(left) > TRUSTED * size(modes)) {
            Complex best = candidates.getFirst();
            double bestScore = Double.NEGATIVE_INFINITY;
            for (Complex shift : candidates) {
                double work = damping.steps(shift)
                        * (1
                                + (ready.contains(shift)
                                        ? 0
                                        : FACTOR_SHARE * system.pencil().factorCost()));
                double score = Math.log(size(left) / Math.max(size(after(shift, left)), 0.05 * size(left))) / work;
                if (score > bestScore) {
                    bestScore = score;
                    best = shift;
                }
            }
            batch.add(best);
            ready.add(best);
            left = after(best, left);
        }
        return batch;
    }

    private List<Mode> after(Complex shift, List<Mode> modes) {
        List<Mode> damped = new ArrayList<>(modes.size());
        for (Mode mode : modes) {
            damped.add(new Mode(mode.eigenvalue, mode.weight * damping.of(shift, mode.eigenvalue)));
        }
        return damped;
    }

    private static double size(List<Mode> modes) {
        double squares = 0;
        for (Mode mode : modes) {
            squares += mode.weight * mode.weight;
        }
        return Math.sqrt(squares);
    }
}

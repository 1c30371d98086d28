package org.mateq.green;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/** Runs a method on one equation, and guards its answer: doubling can settle on a wrong X with no sign of trouble. */
final class GreenSolver {
    private static final int MOST_DOUBLINGS = 80;
    private static final int DECIMATIONS = 5;
    private static final double LARGEST_GROWTH = 1e3;
    private static final double ACCURATE = 1e-12;
    private static final double MENDABLE = 1e-4;

    private final Blocks blocks;
    private final Blocks slope;
    private final Slices slices;
    private final boolean hermitian;
    private final boolean dissipative;
    private final Monitor monitor;

    /** The surfaces of the leads that run to the left and to the right, and their modes if those were sorted. */
    record Answer(Surface left, Surface right, Optional<Modes> modes) {
        double residual() {
            return Math.max(left.residual(), right.residual());
        }

        /** The self-energies at the two ends of a matrix of that order, where the end slices lie. */
        SelfEnergies within(Slices slices, int order, Units units) {
            int first = slices.size(0);
            int last = slices.size(slices.count() - 1);
            int n = right.blocks().order();
            Matrix head = unscaled(left.selfEnergy().submatrix(0, first, 0, first), units, 0);
            Matrix tail = unscaled(
                    right.selfEnergy().submatrix(n - last, n, n - last, n), units, units.states().length - last);
            return new SelfEnergies(
                    Blocks.embedded(head, order, 0, 0), Blocks.embedded(tail, order, order - last, order - last));
        }

        private static Matrix unscaled(Matrix block, Units units, int from) {
            int to = from + block.rows();
            return block.scaled(
                    Units.inverse(Arrays.copyOfRange(units.equations(), from, to)),
                    Units.inverse(Arrays.copyOfRange(units.states(), from, to)));
        }
    }

    /** What is known of an equation, which decides how its wanted solution is told from the others. */
    enum Kind {
        /** A lead at eta = 0. */
        HERMITIAN,
        /** A lead at a positive eta. */
        DISSIPATIVE,
        GENERAL
    }

    GreenSolver(Blocks blocks, Blocks slope, Slices slices, Kind kind, Monitor monitor) {
        this.blocks = blocks;
        this.slope = slope;
        this.slices = slices;
        this.hermitian = kind == Kind.HERMITIAN;
        this.dissipative = kind != Kind.GENERAL;
        this.monitor = monitor;
    }

    static void requireFit(GreenMethod method, boolean hermitian, Slices slices) {
        if (hermitian && (method == GreenMethod.DOUBLING || method == GreenMethod.STRUCTURED_DOUBLING)) {
            throw new BadInputException("doubling needs a positive eta, since it cannot converge within a band at 0");
        }
        if (!hermitian && method == GreenMethod.DECIMATED_QZ) {
            throw new BadInputException("decimated-qz is for eta = 0");
        }
        if (method == GreenMethod.STRUCTURED_DOUBLING && slices.count() == 1) {
            throw new BadInputException("structured-doubling needs layers that are coupled only from their last "
                    + "rows to the first columns of the next");
        }
    }

    Ladder.Checked<Answer> solve(GreenMethod method) {
        Ladder<Answer> ladder = new Ladder<>(monitor, this::judge, answer -> answer.right.x());
        GreenMethod first = method == GreenMethod.AUTO ? likeliest() : method;
        if (first != GreenMethod.QZ) {
            ladder.attempt(Monitor.nameOf(first), () -> mended(by(first)));
        }
        Supplier<Answer> qz = () -> refined(by(GreenMethod.QZ));
        // At eta = 0 the answer comes from QZ either way, so there is nothing to warn of.
        if (hermitian || first == GreenMethod.QZ) {
            ladder.attempt("qz", qz);
        } else if (method == GreenMethod.AUTO || ladder.nearest().isPresent()) {
            ladder.fallBack("qz", "QZ took over from doubling,", qz);
        }
        if (hermitian && ladder.nearest().filter(this::hasPole).isPresent()) {
            throw new NoSolutionException(
                    "the Green's function has a pole here, from a surface state or a flat band; use a positive eta");
        }
        return ladder.conclude();
    }

    private GreenMethod likeliest() {
        if (hermitian) {
            return isWorthDecimating(blocks) ? GreenMethod.DECIMATED_QZ : GreenMethod.QZ;
        }
        return slices.count() > 2 ? GreenMethod.STRUCTURED_DOUBLING : GreenMethod.DOUBLING;
    }

    private Judgement judge(Answer answer) {
        return Judgement.ofResidual(answer.residual(), monitor)
                .then(solves -> isWanted(answer.right) && (!dissipative || answer.left.isCausal())
                        ? solves
                        : solves.rejected(complaint()))
                .then(wanted -> wanted.estimating(SurfaceError.of(answer)));
    }

    private boolean hasPole(Answer answer) {
        return !(answer.right.green().norm() * blocks.scale() < 1 / Rounding.EPSILON);
    }

    private Answer mended(Answer found) {
        return found.residual() <= MENDABLE ? refined(found) : found;
    }

    private static boolean isWorthDecimating(Blocks blocks) {
        return blocks.order() >= 32;
    }

    private Answer by(GreenMethod method) {

        int mostSteps = monitor.maxIterations(MOST_DOUBLINGS);
        return switch (method) {
            case DOUBLING -> answer(new Decimation(blocks, false).run(mostSteps, monitor), Optional.empty());
            case STRUCTURED_DOUBLING -> {
                int last = slices.size(slices.count() - 1);
                yield answer(
                        StructuredDoubling.run(blocks, slices.size(0), last, mostSteps, monitor), Optional.empty());
            }
            case DECIMATED_QZ -> {
                Decimation decimation = decimated(blocks);
                Modes modes = new Modes(decimation.remainder(), null, true);
                yield answer(decimation.completedBy(modes.selfEnergies()), Optional.of(modes));
            }
            case QZ, AUTO -> {
                Modes modes = new Modes(blocks, slope, hermitian);
                yield answer(modes.selfEnergies(), hermitian ? Optional.of(modes) : Optional.empty());
            }
        };
    }

    private static Decimation decimated(Blocks blocks) {
        Decimation decimation = new Decimation(blocks, true);
        for (int k = 0; k < DECIMATIONS; k++) {
            decimation.step();
        }
        if (decimation.growth() > LARGEST_GROWTH) {
            throw new Breakdown("doubling met a nearly singular matrix");
        }
        return decimation;
    }

    /** The open channels of a Hermitian equation. */
    static int channels(Blocks blocks, Blocks slope) {
        try {
            Blocks chain = isWorthDecimating(blocks) ? decimated(blocks).remainder() : blocks;
            return new Modes(chain, null, true).channels();
        } catch (Breakdown breakdown) {
            return new Modes(blocks, slope, true).channels();
        }
    }

    private Answer answer(SelfEnergies found, Optional<Modes> modes) {
        return new Answer(blocks.mirrored().surface(found.left()), blocks.surface(found.right()), modes);
    }

    private Answer refined(Answer answer) {
        double target = monitor.tolerance(ACCURATE);
        return new Answer(answer.left.refined(target, monitor), answer.right.refined(target, monitor), answer.modes);
    }

    private boolean isWanted(Surface surface) {
        return dissipative ? surface.isCausal() : !surface.hasGrowingMode();
    }

    private String complaint() {
        return "X solves the equation, but "
                + (dissipative ? "is not the retarded one" : "X^-1 A has an eigenvalue outside the unit circle");
    }
}

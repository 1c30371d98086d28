package org.mateq.internal.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Report;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.units.Units;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/** Newton's method for the Riccati equation, with each Lyapunov equation fitted on the pattern of the first. */
public final class SparseNewton {
    private static final int MOST_STEPS = 60;
    private static final double FORCING = 1e-3;
    /** The multiples of the likely size of X that are tried as a start. */
    private static final double[] STARTS = {10, 1e3, 1e5};

    private final Units units;

    private final SparsePlant plant;
    private final SparseMatrix b;
    private final SparseMatrix inverseWeight;
    private final boolean gradientOnly;
    private final Monitor monitor;

    public SparseNewton(
            SparsePlant plant, SparseMatrix b, SparseMatrix inverseWeight, boolean gradientOnly, Monitor monitor) {
        units = plant.units(perUnitInput(b, inverseWeight));
        this.plant = plant.in(units);
        this.b = SparsePlant.scaled(units.equations(), b, Vectors.ones(b.columns()));
        this.inverseWeight = inverseWeight;
        this.gradientOnly = gradientOnly;
        this.monitor = monitor;
    }

    private static SparseMatrix perUnitInput(SparseMatrix b, SparseMatrix inverseWeight) {
        double[] roots =
                Arrays.stream(Entries.diagonal(inverseWeight)).map(Math::sqrt).toArray();
        return SparsePlant.scaled(Vectors.ones(b.rows()), b, roots);
    }

    public SparseMatrix usersX(SparseMatrix x) {
        return SparsePlant.scaled(units.equations(), x, units.equations());
    }

    private SparseMatrix fromUsers(SparseMatrix x) {
        double[] factors = Units.inverse(units.equations());
        return SparsePlant.scaled(factors, x, factors);
    }

    public SparseMatrix usersGain(SparseMatrix x) {
        return SparsePlant.scaled(Vectors.ones(b.columns()), gain(x), Units.inverse(units.states()));
    }

    public Report report(Levels.Fit fit) {
        return PatternError.report(fit, linearized(fit.x()), perUnitInput(b, inverseWeight), monitor);
    }

    /** The start is in the user's units, and the fit in the scaled ones. */
    public Levels.Fit solve(@Nullable SparseMatrix given) {
        monitor.begin(PatternFit.name(gradientOnly));
        SparseMatrix start = given == null ? stabilizingStart() : checked(fromUsers(given));
        Levels.Fit fit = Levels.climb(plant, linearized(start), monitor, (pattern, before) -> {
            Optional<SparseMatrix> warm =
                    before.filter(x -> unstableModes(x, Monitor.silent()).isStable());
            return iterate(warm.orElse(start), warm.isEmpty(), pattern);
        });
        Modes modes = unstableModes(fit.x(), monitor);
        if (!modes.isEmpty()) {
            throw monitor.notConverged(
                    "the sparse gain leaves the pole " + modes.worst() + " unstable; raise the level",
                    null,
                    fit.residual());
        }
        SparseMatrix lifted =
                fit.x().plus(1e-2 * fit.x().norm() / Math.sqrt(b.rows()), SparseMatrix.identity(b.rows()));
        if (!isPositiveDefinite(lifted)) {
            monitor.warn("X is clearly indefinite, so x'X x is not the cost"
                    + (modes.isStable() ? "; the gain stabilizes all the same" : ""));
        }
        return fit;
    }

    /** The residual levels off above zero, so the iteration ends when X changes by far less than that. */
    private Levels.Attempt iterate(SparseMatrix start, boolean cold, SparseMatrix pattern) {
        SparseMatrix x = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            PatternFit fit = new PatternFit(linearized(x), pattern, gradientOnly, monitor);
            SparseMatrix next = fit.solve(cold && step == 0 ? fit.start() : x, FORCING);
            double change = Rounding.ratio(next.plus(-1, x).norm(), next.norm());
            x = next;
            monitor.step("Newton", change);
            // The residual costs several products, and cannot matter while X still moves this much.
            if (change <= 1e-4) {
                double residual = residual(x);
                if (change <= Math.max(1e-14, 1e-4 * residual)) {
                    return new Levels.Attempt(x, residual);
                }
            }
        }
        monitor.warn("Newton's method had not settled after " + MOST_STEPS + " steps");
        return new Levels.Attempt(x, residual(x));
    }

    /** A start that could not be shown to fail will do, since the last gain has its own test. */
    private SparseMatrix stabilizingStart() {
        return starts().filter(start -> unstableModes(start, Monitor.silent()).isEmpty())
                .findFirst()
                .orElseThrow(() -> new Breakdown(
                        "no multiple of I that was tried gives a gain that stabilizes; give an X0 that does"));
    }

    /** The size of X is that of a scalar plant, in which either the weight or an unstable pole asks for the gain. */
    private Stream<SparseMatrix> starts() {
        SparseMatrix identity = SparseMatrix.identity(b.rows());
        double reach = largestRow(perUnitInput(b, inverseWeight));
        double mass = largestRow(plant.e());
        double forWeight = Math.sqrt(largestRow(plant.q())) / (reach * mass);
        double forPoles = largestRow(plant.a()) / (reach * reach * mass);
        List<SparseMatrix> shapes = new ArrayList<>(List.of(identity.times(forWeight), identity.times(forPoles)));
        if (units.spread() > 1) {
            // Collocated inputs dissipate energy in the user's units, and perhaps in no others.
            shapes.add(fromUsers(identity));
        }
        Stream<SparseMatrix> multiples = shapes.stream()
                .filter(shape -> Double.isFinite(shape.norm()))
                .flatMap(shape -> Arrays.stream(STARTS).mapToObj(shape::times));
        return Stream.concat(multiples, Stream.of(identity.times(0)));
    }

    private static double largestRow(SparseMatrix matrix) {
        return Vectors.largest(Entries.rowNorms(matrix));
    }

    private SparseMatrix checked(SparseMatrix start) {
        Modes modes = unstableModes(start, Monitor.silent());
        if (!modes.isEmpty()) {
            throw new BadInputException("the gain of X0 leaves the pole " + modes.worst() + " unstable");
        }
        return start;
    }

    private Modes unstableModes(SparseMatrix x, Monitor told) {
        SparseMatrix closed = plant.a().plus(-1, Patterns.product(b, gain(x)));
        LargePencil pencil = LargePencil.of(LinearSystem.of(closed).withMass(plant.e()));
        return pencil.isDissipative()
                ? Modes.none(b.rows())
                : ModeSearch.anyUnstable(ShiftedSystem.of(pencil, LowRankSettings.defaults()), told);
    }

    private static boolean isPositiveDefinite(SparseMatrix matrix) {
        try {
            return SparseFactorization.of(matrix).definiteness() > 0;
        } catch (SingularMatrixException singular) {
            return false;
        }
    }

    private SparseMatrix pull(SparseMatrix x) {
        return Patterns.product(Patterns.product(b.adjoint(), x), plant.e());
    }

    private SparseMatrix gain(SparseMatrix x) {
        return Patterns.product(inverseWeight, pull(x));
    }

    private PatternEquation linearized(SparseMatrix x) {
        SparseMatrix pull = pull(x);
        SparseMatrix k = Patterns.product(inverseWeight, pull);
        SparseMatrix cost = plant.q().plus(1, Patterns.product(pull.adjoint(), k));
        return new PatternEquation(plant.a().plus(-1, Patterns.product(b, k)), plant.e(), cost.times(-1));
    }

    private double residual(SparseMatrix x) {
        return linearized(x).residual(x).norm() / plant.q().norm();
    }
}

package org.mateq.internal.lowrank;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mateq.internal.lowrank.LargePencil.Factors;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftStrategy;

/**
 * A pencil at work in one solve: its survey and its kept factorizations. The adjoint and any low-rank update of it use
 * the same factorizations.
 */
public final class ShiftedSystem {
    private static final int SURVEY_STEPS = 6;
    private static final int PENZL_STEPS = 30;

    private final LargePencil pencil;
    private final Shared shared;
    private final Function<Complex, Factors> solvers;
    private final boolean conjugated;
    private final boolean updated;

    private record Shared(
            LowRankSettings settings, boolean reused, Survey survey, FactorCache cache, Supplier<Boolean> stable) {}

    private final Supplier<Factors> mass;

    private ShiftedSystem(
            LargePencil pencil,
            Shared shared,
            Function<Complex, Factors> solvers,
            boolean conjugated,
            boolean updated) {
        this.pencil = pencil;
        this.shared = shared;
        this.solvers = solvers;
        this.conjugated = conjugated;
        this.updated = updated;
        mass = new Lazy<>(() -> pencil.factor(Complex.of(0), Complex.of(1)));
    }

    /** A system for one iteration. */
    public static ShiftedSystem of(LargePencil pencil, LowRankSettings settings) {
        return of(pencil, settings, false);
    }

    /** A system for several iterations, which will want the same factorizations. */
    public static ShiftedSystem forReuse(LargePencil pencil, LowRankSettings settings) {
        return of(pencil, settings, true);
    }

    private static ShiftedSystem of(LargePencil pencil, LowRankSettings settings, boolean reused) {
        Survey survey = Survey.of(pencil, settings.shifts() == ShiftStrategy.PENZL ? PENZL_STEPS : SURVEY_STEPS);
        FactorCache cache = new FactorCache(pencil, settings.factorMemory(), survey.factorBytes());
        Supplier<Boolean> stable = new Lazy<>(() -> survey.definite() || pencil.isDissipative());
        return new ShiftedSystem(pencil, new Shared(settings, reused, survey, cache, stable), cache::get, false, false);
    }

    public ShiftedSystem adjoint() {
        return new ShiftedSystem(
                pencil.adjoint(),
                shared,
                shift -> solvers.apply(shift.conjugate()).flipped(),
                !conjugated,
                updated);
    }

    /** The system with {@code A + U V'}. */
    public ShiftedSystem plus(Matrix u, Matrix v) {
        if (u.norm() == 0 || v.norm() == 0) {
            return this;
        }
        UpdatedPencil sum = new UpdatedPencil(pencil, u, v);
        Map<Complex, Factors> corrected = new HashMap<>();
        Function<Complex, Factors> solver = shift -> {
            if (corrected.size() > shared.cache.capacity()) {
                corrected.clear();
            }
            return corrected.computeIfAbsent(shift, _ -> sum.corrected(Complex.of(1), () -> solvers.apply(shift), 0));
        };
        return new ShiftedSystem(sum, shared, solver, conjugated, true);
    }

    public LargePencil pencil() {
        return pencil;
    }

    public LowRankSettings settings() {
        return shared.settings;
    }

    /** {@code (A + p E)^-1 B}. */
    public Matrix solve(Complex shift, Matrix b) {
        return solvers.apply(shift).solve(b);
    }

    /** The part of a right side that a constraint does not absorb. */
    public Matrix project(Matrix b) {
        return pencil.isConstrained() ? pencil.timesE(mass.get().solve(b)) : b;
    }

    /** The adjoint of {@link #project}. */
    Matrix projectAdjoint(Matrix b) {
        return pencil.isConstrained() ? mass.get().solveAdjoint(pencil.adjointTimesE(b)) : b;
    }

    /** Galerkin's condition needs a definite mass matrix; that of least squares needs none. */
    Matrix testsFor(Matrix basis, Matrix massTimesBasis) {
        return pencil.suitsGalerkin() ? basis : projectAdjoint(massTimesBasis);
    }

    /** An orthonormal basis of the states that the constraint allows, which is dense. */
    Matrix allStates() {
        Matrix identity = Matrix.identity(pencil.order());
        if (!pencil.isConstrained()) {
            return identity;
        }
        // The singular values of a projector are 0 or at least 1.
        Svd projector = Svd.of(mass().solve(pencil.timesE(identity)));
        return projector.u().columnRange(0, (int)
                Arrays.stream(projector.values()).filter(value -> value > 0.5).count());
    }

    public boolean isProvenStable() {
        return !updated && shared.stable.get();
    }

    /** About the largest modulus of an eigenvalue, before any update. */
    public double scale() {
        return shared.survey.largest();
    }

    /** About the least modulus of an eigenvalue other than 0, before any update. */
    public double slowest() {
        return shared.survey.smallest();
    }

    /** Solves with E. */
    public Factors mass() {
        return mass.get();
    }

    Survey survey() {
        return shared.survey;
    }

    /** Whether the spectrum, before any update, is known to be real and negative. */
    boolean hasNegativeSpectrum() {
        return shared.survey.definite() || (pencil.isHermitian() && shared.stable.get());
    }

    Complex oriented(Complex value) {
        return conjugated ? value.conjugate() : value;
    }

    List<Complex> keptShifts() {
        return shared.cache.shifts().stream().map(this::oriented).toList();
    }

    boolean isReused() {
        return shared.reused;
    }

    void dropFactors() {
        shared.cache.clear();
    }

    int capacity() {
        return shared.cache.capacity();
    }

    void prepare(List<Complex> shifts) {
        shared.cache.prepare(shifts.stream().map(this::oriented).toList());
    }
}

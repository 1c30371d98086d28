package org.mateq.stochastic;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.Verdict;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.Plant;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.LowRankSettings;

/**
 * {@code A X E' + E X A' + sum Ni X Ni' + B B' = 0}, or its transpose with {@code C'C}, for a large sparse system with
 * few inputs or outputs. The answer is a thin Z, for which {@code Z Z'} is the minimal semidefinite solution.
 *
 * <p>The residual is the spectral norm of the left side over that of its constant term, and the default tolerance is
 * 1e-10. E must be invertible.
 */
public final class LowRankGeneralizedLyapunov {
    private final Plant plant;
    private final Couplings couplings;

    /** B, or C'. */
    private final Matrix factor;

    private final boolean ofOutput;

    private LowRankGeneralizedLyapunov(Plant plant, Couplings couplings, Matrix factor, boolean ofOutput) {
        this.plant = plant;
        this.couplings = couplings;
        this.factor = factor;
        this.ofOutput = ofOutput;
    }

    /** The equation of the reachability Gramian. */
    public static LowRankGeneralizedLyapunov ofInput(
            StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix b) {
        Plant plant = Plant.of(a);
        return new LowRankGeneralizedLyapunov(plant, Couplings.of(terms, a), plant.columns("B", b), false);
    }

    /** The equation of the observability Gramian. */
    public static LowRankGeneralizedLyapunov ofOutput(
            StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix c) {
        Plant plant = Plant.of(a);
        return new LowRankGeneralizedLyapunov(plant, Couplings.of(terms, a), plant.adjointOfRows("C", c), true);
    }

    /** The equation with this mass matrix E. */
    public LowRankGeneralizedLyapunov withMass(StoredMatrix e) {
        return new LowRankGeneralizedLyapunov(plant.withMass(e), couplings, factor, ofOutput);
    }

    /** The equation, to be solved with these settings. Z is compressed whatever they say. */
    public LowRankGeneralizedLyapunov withSettings(LowRankSettings settings) {
        return new LowRankGeneralizedLyapunov(plant.with(settings), couplings, factor, ofOutput);
    }

    /** Solves by a series of ordinary Lyapunov equations. */
    public GeneralizedFactor solve() {
        return solve(Options.defaults());
    }

    /**
     * Solves by a series of ordinary Lyapunov equations, each by the ADI iteration with the same factorizations.
     *
     * @throws org.mateq.NoSolutionException if A is not stable, or the N terms make the series diverge
     * @throws org.mateq.NotConvergedException if the tolerance is not reached
     */
    public GeneralizedFactor solve(Options options) {
        return Monitor.run(options, monitor -> {
            monitor.begin("fixed-point-adi");
            SparseBilinear equation = oriented();
            ShiftedSystem system = ShiftedSystem.forReuse(pencil(), plant.settings());
            Modes unstable = ModeSearch.unstable(system, monitor);
            if (!unstable.isEmpty()) {
                throw MeanSquare.unstableDrift(ofOutput ? unstable.worst().conjugate() : unstable.worst());
            }
            LowRankSeries series = new LowRankSeries(equation, system, monitor);
            Matrix z = series.sum();
            double residual = equation.relativeResidual(z);
            Report report =
                    LowRankEquation.conclude(new LowRankEquation.Checked(Optional.empty(), z, residual), z, monitor);
            return new GeneralizedFactor(z, series.errorBound(residual), report);
        });
    }

    /** Judges any candidate {@code X = Z Z'}, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix z) {
        return check(z, Options.defaults());
    }

    /** Judges any candidate {@code X = Z Z'} against the tolerance of the options. */
    public Verdict check(StoredMatrix z, Options options) {
        return Monitor.run(options, _ -> Judgement.ofResidual(oriented().relativeResidual(plant.factor(z)), options));
    }

    private LargePencil pencil() {
        LargePencil pencil = plant.realize().pencil();
        if (pencil.order() < factor.rows()) {
            throw new BadInputException("E is singular, which an equation with N terms does not allow");
        }
        return ofOutput ? pencil.adjoint() : pencil;
    }

    private SparseBilinear oriented() {
        SparseMatrix e = Objects.requireNonNullElseGet(plant.e(), () -> SparseMatrix.identity(factor.rows()));
        List<SparseMatrix> terms = (ofOutput ? couplings.adjoint() : couplings)
                .terms().stream().map(StoredMatrix::toSparse).toList();
        return ofOutput
                ? new SparseBilinear(plant.a().adjoint(), e.adjoint(), terms, factor)
                : new SparseBilinear(plant.a(), e, terms, factor);
    }
}

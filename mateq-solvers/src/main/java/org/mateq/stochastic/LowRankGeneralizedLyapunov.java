package org.mateq.stochastic;

import java.util.List;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.bilinear.LowRankBilinear;
import org.mateq.internal.bilinear.LowRankSeries;
import org.mateq.internal.bilinear.SparseBilinear;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.Realization;
import org.mateq.internal.meansquare.Couplings;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * {@code A X E' + E X A' + sum Ni X Ni' + B B' = 0}, or its transpose with {@code C'C}, for a large sparse system with
 * few inputs or outputs. The answer is a thin Z, for which {@code Z Z'} is the minimal semidefinite solution.
 *
 * <p>The residual is the spectral norm of the left side over that of its constant term, and the default tolerance is
 * 1e-10. E must be invertible.
 */
public final class LowRankGeneralizedLyapunov {
    private final LinearSystem plant;
    private final LowRankSettings settings;
    private final Couplings couplings;
    private final boolean ofOutput;

    private LowRankGeneralizedLyapunov(
            LinearSystem plant, LowRankSettings settings, Couplings couplings, boolean ofOutput) {
        this.plant = Part.requireOnly(plant, "a low-rank equation with N terms", Part.MASS);
        this.settings = settings;
        this.couplings = couplings;
        this.ofOutput = ofOutput;
    }

    /** The equation of the reachability Gramian of a system, so far without N terms. */
    public static LowRankGeneralizedLyapunov ofInput(LinearSystem system) {
        return new LowRankGeneralizedLyapunov(system, LowRankSettings.defaults(), new Couplings(List.of()), false);
    }

    /** The equation of the observability Gramian of a system, so far without N terms. */
    public static LowRankGeneralizedLyapunov ofOutput(LinearSystem system) {
        return new LowRankGeneralizedLyapunov(system, LowRankSettings.defaults(), new Couplings(List.of()), true);
    }

    /** The equation of the reachability Gramian. */
    public static LowRankGeneralizedLyapunov ofInput(
            StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix b) {
        return ofInput(LinearSystem.of(a, b)).withTerms(terms);
    }

    /** The equation of the observability Gramian. */
    public static LowRankGeneralizedLyapunov ofOutput(
            StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix c) {
        return ofOutput(LinearSystem.of(a).withOutput(c)).withTerms(terms);
    }

    /** The equation with these terms Ni. */
    public LowRankGeneralizedLyapunov withTerms(List<? extends StoredMatrix> terms) {
        return new LowRankGeneralizedLyapunov(plant, settings, Couplings.of(terms, plant.a()), ofOutput);
    }

    /** The equation with this mass matrix E. */
    public LowRankGeneralizedLyapunov withMass(StoredMatrix e) {
        return new LowRankGeneralizedLyapunov(plant.withMass(e), settings, couplings, ofOutput);
    }

    /** The equation, to be solved with these settings. Z is compressed whatever they say. */
    public LowRankGeneralizedLyapunov withSettings(LowRankSettings settings) {
        return new LowRankGeneralizedLyapunov(plant, settings, couplings, ofOutput);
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
            Ladder.Checked<LowRankBilinear.Answer> checked = solver(monitor).solve(ofOutput);
            LowRankSeries.Bound bound = checked.answer().bound();
            return new GeneralizedFactor(
                    checked.answer().z(), new ErrorBound(bound.value(), bound.proved()), checked.report());
        });
    }

    /** Judges any candidate {@code X = Z Z'}, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix z) {
        return check(z, Options.defaults());
    }

    /** Judges any candidate {@code X = Z Z'} against the tolerance of the options. That costs a solve. */
    public Verdict check(StoredMatrix z, Options options) {
        Matrix candidate = Require.columnsOfStates("Z", z, plant.order());
        return Monitor.run(options, monitor -> solver(monitor).check(candidate, ofOutput, options));
    }

    private LowRankBilinear solver(Monitor monitor) {
        return new LowRankBilinear(oriented(), pencil(), settings, monitor);
    }

    private LargePencil pencil() {
        LargePencil pencil = Realization.of(plant, settings).pencil();
        if (pencil.order() < plant.order()) {
            throw new BadInputException("E is singular, which an equation with N terms does not allow");
        }
        return ofOutput ? pencil.adjoint() : pencil;
    }

    private SparseBilinear oriented() {
        SparseMatrix a = plant.a().toSparse();
        SparseMatrix e = plant.e().toSparse();
        List<SparseMatrix> terms = (ofOutput ? couplings.adjoint() : couplings)
                .terms().stream().map(StoredMatrix::toSparse).toList();
        return ofOutput
                ? new SparseBilinear(
                        a.adjoint(),
                        e.adjoint(),
                        terms,
                        Require.thin("C", plant.c()).adjoint())
                : new SparseBilinear(a, e, terms, Require.thin("B", plant.b()));
    }
}

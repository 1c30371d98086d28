package org.mateq.parametric;

import java.util.List;
import java.util.Objects;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code sum Ki U Gi' = f g'}, for real symmetric Ki and Gi, numbered from 0, that make a positive definite operator.
 * The answer is {@code U = V W'} of low rank; U itself is never formed.
 *
 * <p>The residual is the Frobenius norm of the difference of the two sides over that of {@code f g'}, and the default
 * tolerance is 1e-8. K0 and G0 must be positive definite, and the more their term dominates, the faster the solver is.
 */
public final class StochasticGalerkin {
    private static final double HARMLESS_SPREAD = 64;

    private final GalerkinJudge judge;
    private final GalerkinSettings settings;

    private StochasticGalerkin(GalerkinJudge judge, GalerkinSettings settings) {
        this.judge = judge;
        this.settings = Objects.requireNonNull(settings);
    }

    /** The equation with these Ki and Gi, whose right side is the product of two thin factors f and g. */
    public static StochasticGalerkin of(
            List<? extends StoredMatrix> k, List<? extends StoredMatrix> g, StoredMatrix left, StoredMatrix right) {
        if (k.size() != g.size()) {
            throw new BadInputException("there are " + k.size() + " matrices Ki, but " + g.size() + " matrices Gi");
        }
        List<SparseMatrix> given = RealInput.terms("K", k);
        double[] units = Units.ofDiagonal(given.getFirst(), HARMLESS_SPREAD).states();
        SymmetricTerms inSpace = SymmetricTerms.of(
                "K",
                Units.spreadOf(units) == 1
                        ? given
                        : given.stream()
                                .map(term -> Units.scaled(units, term, units).toSparse())
                                .toList());
        SymmetricTerms inChance = SymmetricTerms.of("G", RealInput.terms("G", g));
        Require.rowsLike("f", left, "K0", k.getFirst());
        Require.rowsLike("g", right, "G0", g.getFirst());
        Require.columnsLike("g", right, "f", left);
        Factors b = new Factors(RequireReal.dense("f", left), RequireReal.dense("g", right));
        Energy energy = new Energy(inSpace, inChance, b.scaledRows(units));
        return new StochasticGalerkin(new GalerkinJudge(energy, units), GalerkinSettings.defaults());
    }

    /**
     * The equation of {@code (K0 + sum xi Ki) u = f}, where the xi are independent and uniform on [-1, 1], in the
     * {@link LegendreChaos} of this total degree.
     */
    public static StochasticGalerkin ofDegree(List<? extends StoredMatrix> k, StoredMatrix f, int degree) {
        if (k.isEmpty() || f.columns() != 1) {
            throw new BadInputException(k.isEmpty() ? "K0 is missing" : "with a degree, f must be one column");
        }
        LegendreChaos chaos = LegendreChaos.of(k.size() - 1, degree);
        return of(k, chaos.matrices(), f, Matrix.generate(chaos.size(), 1, (i, _) -> i == 0 ? 1 : 0));
    }

    /** The equation, to be solved with these settings. */
    public StochasticGalerkin withSettings(GalerkinSettings settings) {
        return new StochasticGalerkin(judge, settings);
    }

    /** Solves by the best method. */
    public GalerkinSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public GalerkinSolution solve(Options options) {
        return solve(GalerkinMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if the operator turns out not to be positive definite
     * @throws org.mateq.NotConvergedException if the tolerance is not reached; its last iterate is V above W
     */
    public GalerkinSolution solve(GalerkinMethod method, Options options) {
        return Monitor.run(options, monitor -> new GalerkinSolver(judge, method, settings, monitor).solve());
    }

    /** The relative residual of any candidate {@code U = V W'}. */
    public double residual(StoredMatrix v, StoredMatrix w) {
        double[] inverse = Units.inverse(judge.units());
        return new GalerkinResidual(judge.energy(), inverse)
                .exact(candidate(v, w).scaledRows(inverse));
    }

    /** Judges any candidate {@code U = V W'}, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix v, StoredMatrix w) {
        return check(v, w, Options.defaults());
    }

    /** Judges any candidate {@code U = V W'} against the tolerance of the options. */
    public Verdict check(StoredMatrix v, StoredMatrix w, Options options) {
        return Monitor.run(options, monitor -> judge.check(candidate(v, w), options, monitor));
    }

    private Factors candidate(StoredMatrix v, StoredMatrix w) {
        return RealInput.candidate("V", v, "W", w, judge.energy().b());
    }
}

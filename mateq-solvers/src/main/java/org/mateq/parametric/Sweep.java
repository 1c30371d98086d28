package org.mateq.parametric;

import java.util.List;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code (A0 + sum P(j,i) Ai) xj = b} for every row j of P, with real sparse Ai. The xj are the columns of {@code X =
 * U V'}, whose rank is as low as the tolerance allows; X itself is never formed.
 *
 * <p>The residual of a sample is the length of the difference of its two sides over that of b. The tolerance, 1e-8 by
 * default, bounds the largest.
 */
public final class Sweep {
    private final AffineFamily family;
    private final Factors b;
    private final SweepSettings settings;

    private Sweep(AffineFamily family, Factors b, SweepSettings settings) {
        this.family = family;
        this.b = b;
        this.settings = settings;
    }

    /** The systems with the matrices A0, A1 and so on, and a row of P for each sample. */
    public static Sweep of(List<? extends StoredMatrix> a, StoredMatrix b, StoredMatrix p) {
        List<SparseMatrix> terms = RealInput.terms("A", a);
        Require.rowsLike("b", b, "A0", terms.getFirst());
        if (b.columns() != 1) {
            throw new BadInputException("b must be one column, but has " + b.columns());
        }
        if (p.columns() != terms.size() - 1 || p.rows() == 0) {
            throw new BadInputException("P is " + p.rows() + " x " + p.columns() + ", but needs a row for each sample"
                    + " and a column for each matrix after A0, of which there are " + (terms.size() - 1));
        }
        return new Sweep(
                new AffineFamily(terms, RequireReal.dense("P", p)),
                new Factors(RequireReal.dense("b", b), Matrix.generate(p.rows(), 1, (_, _) -> 1)),
                SweepSettings.defaults());
    }

    /** A table P of all combinations of these values of each parameter, in which the first varies fastest. */
    public static Matrix grid(double[]... values) {
        double count = 1;
        int[] strides = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            strides[i] = (int) count;
            count *= values[i].length;
        }
        if (count * values.length > Integer.MAX_VALUE - 8) {
            throw new BadInputException("the grid has too many samples for one table");
        }
        Require.memory(count * values.length, "a grid of " + (long) count + " samples");
        return Matrix.generate((int) count, values.length, (j, i) -> values[i][j / strides[i] % values[i].length]);
    }

    /** The systems, to be solved with these settings. */
    public Sweep withSettings(SweepSettings settings) {
        int parameters = family.samples().columns();
        int given = settings.base().map(List::size).orElse(parameters);
        if (given != parameters) {
            throw new BadInputException("there are " + given + " base values for " + parameters + " parameters");
        }
        return new Sweep(family, b, settings);
    }

    /** Solves by the best method. */
    public SweepSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public SweepSolution solve(Options options) {
        return solve(SweepMethod.AUTO, options);
    }

    /**
     * Solves by the given method. An iteration, in the options and the report, is a cycle or one direct solve.
     *
     * @throws org.mateq.NoSolutionException if the matrix of a sample turns out to be singular
     * @throws org.mateq.NotConvergedException if a sample misses the tolerance; its last iterate is U above V
     */
    public SweepSolution solve(SweepMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            SweepSolver solver = new SweepSolver(family, method, settings, monitor);
            return solver.solve(b, b.range(0, 0), residual -> monitor.step(solver.name(), residual));
        });
    }

    /** The column of the relative residuals of all samples, for any candidate {@code X = U V'}. */
    public Matrix residuals(StoredMatrix u, StoredMatrix v) {
        double[] residuals = SweepIterate.of(family, b, RealInput.candidate("U", u, "V", v, b))
                .residuals();
        return Matrix.ofColumnMajor(residuals.length, 1, residuals);
    }

    /** Judges any candidate {@code X = U V'}, allowing each sample a relative residual of 1e-8. */
    public Verdict check(StoredMatrix u, StoredMatrix v) {
        return check(u, v, Options.defaults());
    }

    /** Judges any candidate {@code X = U V'} against the tolerance of the options. */
    public Verdict check(StoredMatrix u, StoredMatrix v, Options options) {
        Factors x = RealInput.candidate("U", u, "V", v, b);
        return Monitor.run(
                options, monitor -> new SweepSolver(family, SweepMethod.AUTO, settings, monitor).check(b, x, options));
    }

    AffineFamily family() {
        return family;
    }

    Factors b() {
        return b;
    }

    SweepSettings settings() {
        return settings;
    }
}

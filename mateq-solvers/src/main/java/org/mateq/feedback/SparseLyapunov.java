package org.mateq.feedback;

import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.pattern.Levels;
import org.mateq.internal.pattern.PatternEquation;
import org.mateq.internal.pattern.PatternError;
import org.mateq.internal.pattern.PatternFit;
import org.mateq.internal.pattern.Patterns;
import org.mateq.internal.pattern.SparsePlant;
import org.mateq.internal.units.Units;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A X E' + E X A' + Q = 0} for real sparse matrices, solved in the sense of least squares by a sparse X.
 *
 * <p>The pattern sets the accuracy, and a higher level gives a wider one. With a tolerance the level is raised until
 * that is met. The residual is the Frobenius norm of the left side over that of Q, in balanced units if the given ones are badly scaled.
 */
public final class SparseLyapunov {
    private final SparsePlant plant;

    private SparseLyapunov(SparsePlant plant) {
        this.plant = plant;
    }

    /** The equation of a system, which may have a mass matrix but no constraint, at level 1. */
    public static SparseLyapunov of(LinearSystem system, StoredMatrix q) {
        return new SparseLyapunov(SparsePlant.of(system, q));
    }

    /** The same with {@code Q = B B'}. */
    public static SparseLyapunov ofInput(LinearSystem system) {
        SparseMatrix inputs = SparsePlant.real("B", system.b());
        return of(system, Patterns.product(inputs, inputs.adjoint()));
    }

    /** The equation with {@code E = I}, at level 1. */
    public static SparseLyapunov of(StoredMatrix a, StoredMatrix q) {
        return of(LinearSystem.of(a), q);
    }

    /** The same with {@code Q = B B'}. */
    public static SparseLyapunov ofInput(StoredMatrix a, StoredMatrix b) {
        return ofInput(LinearSystem.of(a, b));
    }

    /** The equation with this mass matrix E. */
    public SparseLyapunov withMass(StoredMatrix e) {
        return new SparseLyapunov(plant.withMass(e));
    }

    /** The equation, to be solved on the pattern that is predicted at this level, from 0 up. */
    public SparseLyapunov withLevel(int level) {
        return new SparseLyapunov(plant.withLevel(level));
    }

    /** The equation, to be solved on the entries of this matrix, their mirror images and the diagonal. */
    public SparseLyapunov withPattern(StoredMatrix pattern) {
        return new SparseLyapunov(plant.withPattern(pattern));
    }

    /** Solves by the best method. */
    public SparseLyapunovSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public SparseLyapunovSolution solve(Options options) {
        return solve(SparseMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NotConvergedException if no level meets the tolerance
     */
    public SparseLyapunovSolution solve(SparseMethod method, Options options) {
        return Monitor.run(options, monitor -> solve(method, monitor));
    }

    private SparseLyapunovSolution solve(SparseMethod method, Monitor monitor) {
        boolean gradientOnly = method == SparseMethod.GRADIENT;
        monitor.begin(PatternFit.name(gradientOnly));
        SparseMatrix noInputs = SparseMatrix.builder(plant.a().rows(), 0).build();
        Units units = plant.adjoint().units(noInputs);
        SparsePlant scaled = plant.adjoint().in(units);
        PatternEquation equation =
                new PatternEquation(scaled.a(), scaled.e(), scaled.q().times(-1));
        Levels.Fit fit = Levels.climb(scaled, equation, monitor, (pattern, before) -> {
            PatternFit least = new PatternFit(equation, pattern, gradientOnly, monitor);
            SparseMatrix x = least.solve(before.orElseGet(least::start), 0);
            double residual =
                    Rounding.ratio(equation.residual(x).norm(), scaled.q().norm());
            monitor.step("pattern", residual);
            return new Levels.Attempt(x, residual);
        });
        return new SparseLyapunovSolution(
                SparsePlant.scaled(units.equations(), fit.x(), units.equations()),
                fit.level(),
                PatternError.report(fit, equation, noInputs, monitor));
    }
}

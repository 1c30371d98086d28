package org.mateq.feedback;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.pattern.Levels;
import org.mateq.internal.pattern.Patterns;
import org.mateq.internal.pattern.SparseNewton;
import org.mateq.internal.pattern.SparsePlant;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A'X E + E'X A - E'X B R^-1 B'X E + Q = 0}, solved approximately by a sparse X, for a real plant with many local
 * actuators and sensors. The gain is sparse too, so each actuator needs only the states near it.
 *
 * <p>The pattern sets the accuracy, and a higher level gives a wider one. With a tolerance the level is raised until
 * that is met. The residual is the Frobenius norm of the left side over that of Q, in balanced units if the given ones are badly scaled.
 */
public final class SparseFeedback {
    private final SparsePlant plant;
    private final SparseMatrix b;
    private final SparseMatrix inverseWeight;
    private final @Nullable SparseMatrix start;

    private SparseFeedback(
            SparsePlant plant, SparseMatrix b, SparseMatrix inverseWeight, @Nullable SparseMatrix start) {
        this.plant = plant;
        this.b = b;
        this.inverseWeight = inverseWeight;
        this.start = start;
    }

    /** The equation of a system, which may have a mass matrix but no constraint, with {@code R = I}, at level 1. */
    public static SparseFeedback of(LinearSystem system, StoredMatrix q) {
        return new SparseFeedback(
                SparsePlant.of(system, q),
                SparsePlant.real("B", system.b()),
                SparseMatrix.identity(system.inputs()),
                null);
    }

    /** The same with {@code Q = C'C}. */
    public static SparseFeedback ofOutput(LinearSystem system) {
        SparseMatrix outputs = SparsePlant.real("C", system.c());
        return of(system, Patterns.product(outputs.adjoint(), outputs));
    }

    /** The equation with {@code E = I} and {@code R = I}, at level 1. */
    public static SparseFeedback of(StoredMatrix a, StoredMatrix b, StoredMatrix q) {
        return of(LinearSystem.of(a, b), q);
    }

    /** The same with {@code Q = C'C}. */
    public static SparseFeedback ofOutput(StoredMatrix a, StoredMatrix b, StoredMatrix c) {
        return ofOutput(LinearSystem.of(a, b, c));
    }

    /** The equation with this mass matrix E. */
    public SparseFeedback withMass(StoredMatrix e) {
        return new SparseFeedback(plant.withMass(e), b, inverseWeight, start);
    }

    /** The equation with this R, which must be diagonal and positive. */
    public SparseFeedback withInputWeight(StoredMatrix r) {
        Require.inputWeight("R", r, b);
        double[] diagonal = new double[r.rows()];
        SparsePlant.real("R", r).forEach((i, j, value, _) -> diagonal[j] += i == j || value == 0 ? value : Double.NaN);
        SparseMatrix.Builder inverse = SparseMatrix.builder(r.rows(), r.rows());
        for (int i = 0; i < diagonal.length; i++) {
            if (!(diagonal[i] > 0)) {
                throw new BadInputException(
                        "R must be diagonal and positive for a sparse gain, but its column " + (i + 1) + " is not");
            }
            inverse.add(i, i, 1 / diagonal[i]);
        }
        return new SparseFeedback(plant, b, inverse.build(), start);
    }

    /** The equation, to be solved on the pattern that is predicted at this level, from 0 up. */
    public SparseFeedback withLevel(int level) {
        return new SparseFeedback(plant.withLevel(level), b, inverseWeight, start);
    }

    /** The equation, to be solved on the entries of this matrix, their mirror images and the diagonal. */
    public SparseFeedback withPattern(StoredMatrix pattern) {
        return new SparseFeedback(plant.withPattern(pattern), b, inverseWeight, start);
    }

    /** The equation with an X0 whose gain stabilizes, for Newton's method to start from in place of a multiple of I. */
    public SparseFeedback withStart(StoredMatrix x0) {
        return new SparseFeedback(plant, b, inverseWeight, SparsePlant.symmetric("X0", x0, plant.a()));
    }

    /** Solves by the best method. */
    public SparseFeedbackSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public SparseFeedbackSolution solve(Options options) {
        return solve(SparseMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NotConvergedException if the gain does not stabilize, or no level meets the tolerance
     */
    public SparseFeedbackSolution solve(SparseMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            SparseNewton newton = new SparseNewton(plant, b, inverseWeight, method == SparseMethod.GRADIENT, monitor);
            Levels.Fit fit = newton.solve(start);
            return new SparseFeedbackSolution(
                    newton.usersX(fit.x()), newton.usersGain(fit.x()), fit.level(), newton.report(fit));
        });
    }
}

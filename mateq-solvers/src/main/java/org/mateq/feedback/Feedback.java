package org.mateq.feedback;

import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.lowrank.Plant;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.Dynamics;

/**
 * The gain K for which {@code u = -K x} minimizes the integral of {@code x'Q x + u'R u} along {@code E x' = A x + B u},
 * found without the Riccati solution. The plant is large and has few inputs; Q may have full rank, and A may be known
 * by its products alone.
 *
 * <p>Without X there is no Riccati residual. Each method reports its own measure of convergence instead, and every gain
 * is tested on the closed loop.
 */
public final class Feedback {
    private final PlantForm plant;
    private final Cost cost;
    private final Tuning tuning;

    private Feedback(PlantForm plant, Cost cost, Tuning tuning) {
        this.plant = plant;
        this.cost = cost;
        this.tuning = tuning;
    }

    private static Feedback of(PlantForm plant) {
        return new Feedback(plant, Cost.ofInputs(plant.b().columns()), Tuning.NONE);
    }

    /** The problem with {@code E = I}, {@code R = I} and {@code Q = 0}, whose gain merely stabilizes. */
    public static Feedback of(StoredMatrix a, StoredMatrix b) {
        return of(PlantForm.of(Plant.of(a), b, PlantForm.Kind.FIRST_ORDER));
    }

    /** The same for your own products and linear solver. */
    public static Feedback of(Dynamics dynamics, StoredMatrix b) {
        return of(PlantForm.of(Plant.of(dynamics), b, PlantForm.Kind.FIRST_ORDER));
    }

    /** The same for an A that is known only by its products and those of its adjoint. */
    public static Feedback ofOperators(Operator a, Operator adjoint, StoredMatrix b) {
        return of(PlantForm.of(Plant.of(BareDynamics.of(a, adjoint)), b, PlantForm.Kind.BARE));
    }

    /** The same for {@code M y'' + D y' + S y = B u}. The state is {@code (y, y')}; only half-size matrices are factored. */
    public static Feedback ofSecondOrder(
            StoredMatrix mass, StoredMatrix damping, StoredMatrix stiffness, StoredMatrix b) {
        SecondOrderDynamics dynamics = SecondOrderDynamics.of(mass, damping, stiffness);
        Require.rowsLike("B", b, "M", mass);
        Matrix forces =
                Matrix.zeros(b.rows(), b.columns()).above(Require.finite("B", b).toDense());
        return of(PlantForm.of(Plant.of(dynamics), forces, PlantForm.Kind.SECOND_ORDER));
    }

    /** The problem with this invertible mass matrix E. */
    public Feedback withMass(StoredMatrix e) {
        return new Feedback(plant.withMass(e), cost, tuning);
    }

    /** The problem with this positive semidefinite Q, of any rank. */
    public Feedback withStateWeight(Operator q) {
        return new Feedback(plant, cost.withStateWeight(q, plant.b().rows()), tuning);
    }

    /** The problem with {@code Q = C'C}. */
    public Feedback withOutput(StoredMatrix c) {
        return new Feedback(plant, cost.withOutputs(plant.plant().adjointOfRows("C", c)), tuning);
    }

    /** The problem with this R, which must be positive definite. */
    public Feedback withInputWeight(StoredMatrix r) {
        return new Feedback(plant, cost.withInputWeight(r, plant.b()), tuning);
    }

    /** The problem that ends at time T with no weight on the final state. The gain is the one to begin with. */
    public Feedback withHorizon(double horizon) {
        return new Feedback(plant, cost.withHorizon(RequireReal.positive("T", horizon)), tuning);
    }

    /** The problem, to be solved with so many modes, or with a basis of at most so many columns. */
    public Feedback withDimension(int dimension) {
        if (dimension < 1) {
            throw new BadInputException("the dimension must be at least 1, but is " + dimension);
        }
        return new Feedback(plant, cost, new Tuning(dimension, tuning.step(), tuning.basis()));
    }

    /** The problem, to be solved with this step in the methods that march or iterate with one. */
    public Feedback withStep(double step) {
        return new Feedback(
                plant, cost, new Tuning(tuning.dimension(), RequireReal.positive("the step", step), tuning.basis()));
    }

    /** The problem, to be projected on the span of these columns and not on a basis that is grown for it. */
    public Feedback withBasis(StoredMatrix w) {
        Require.rowsLike("W", w, "A", plant.plant().a());
        Matrix basis = Require.finite("W", w).toDense();
        if (basis.norm() == 0) {
            throw new BadInputException("W spans nothing");
        }
        return new Feedback(plant, cost, new Tuning(tuning.dimension(), tuning.step(), basis));
    }

    /** Solves by the method that suits the problem. */
    public FeedbackSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public FeedbackSolution solve(Options options) {
        return solve(FeedbackMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if B cannot reach an unstable mode
     * @throws org.mateq.NotConvergedException if the method fails, or its gain for an infinite horizon does not
     *     stabilize; that gain is then the last iterate
     */
    public FeedbackSolution solve(FeedbackMethod method, Options options) {
        return Monitor.run(options, monitor -> new FeedbackSolver(plant, cost, tuning, monitor).solve(method));
    }
}

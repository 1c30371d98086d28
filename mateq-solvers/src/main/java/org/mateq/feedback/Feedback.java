package org.mateq.feedback;

import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.loop.BareDynamics;
import org.mateq.internal.loop.Cost;
import org.mateq.internal.loop.Tuning;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.Dynamics;
import org.mateq.system.LinearSystem;

/**
 * The gain K for which {@code u = -K x} minimizes the integral of {@code x'Q x + u'R u} along {@code E x' = A x + B u},
 * found without the Riccati solution. The plant is large and has few inputs; Q may have full rank, and A may be known
 * by its products alone.
 *
 * <p>Without X there is no Riccati residual. Each method reports its own measure of convergence instead, with an estimate of the error of the worst row of K, and every gain is tested on the closed loop.
 */
public final class Feedback {
    private final LinearSystem system;
    private final boolean bare;
    private final Cost cost;
    private final Tuning tuning;

    private Feedback(LinearSystem system, boolean bare, Cost cost, Tuning tuning) {
        this.system = system;
        this.bare = bare;
        this.cost = cost;
        this.tuning = tuning;
    }

    private static Feedback of(LinearSystem system, boolean bare) {
        if (Part.requireContinuous(system, "feedback without X").inputs() == 0) {
            throw new BadInputException("B has no columns, so there is nothing to feed back");
        }
        Matrix b = Require.thin("B", system.b());
        return new Feedback(system, bare, Cost.ofInputs(b.rows(), b.columns()), Tuning.NONE);
    }

    /** The problem of a system with {@code R = I} and {@code Q = 0}, whose gain merely stabilizes. */
    public static Feedback of(LinearSystem system) {
        return of(system, false);
    }

    /** The problem that weighs the output of a system, with {@code Q = C'C} and {@code R = I}. */
    public static Feedback ofOutput(LinearSystem system) {
        return of(system).withOutput(system.c());
    }

    /** The problem with {@code E = I}, {@code R = I} and {@code Q = 0}. */
    public static Feedback of(StoredMatrix a, StoredMatrix b) {
        return of(LinearSystem.of(a, b));
    }

    /** The same for your own products and linear solver. */
    public static Feedback of(Dynamics dynamics, StoredMatrix b) {
        return of(LinearSystem.of(dynamics).withInput(b));
    }

    /** The same for an A that is known only by its products and those of its adjoint. */
    public static Feedback ofOperators(Operator a, Operator adjoint, StoredMatrix b) {
        return of(LinearSystem.of(BareDynamics.of(a, adjoint)).withInput(b), true);
    }

    /** The same for {@code M y'' + D y' + S y = B u}. The state is {@code (y, y')}; only half-size matrices are factored. */
    public static Feedback ofSecondOrder(
            StoredMatrix mass, StoredMatrix damping, StoredMatrix stiffness, StoredMatrix b) {
        Require.shapeLike("S", stiffness, "M", mass);
        return of(LinearSystem.secondOrder(mass, damping, Require.finite("S", stiffness))
                .withInput(b));
    }

    /** The problem with this invertible mass matrix E. */
    public Feedback withMass(StoredMatrix e) {
        return new Feedback(system.withMass(e), bare, cost, tuning);
    }

    /** The problem with this positive semidefinite Q, of any rank. */
    public Feedback withStateWeight(Operator q) {
        return with(cost.withStateWeight(q, system.order()));
    }

    /** The problem with {@code Q = C'C}. */
    public Feedback withOutput(StoredMatrix c) {
        return with(cost.withOutputs(Require.thin("C", system.withOutput(c).c()).adjoint()));
    }

    /** The problem with this R, which must be positive definite. */
    public Feedback withInputWeight(StoredMatrix r) {
        return with(cost.withInputWeight(r));
    }

    /** The problem with {@code 2 x'S u} in the cost. {@code Q - S R^-1 S'} must be positive semidefinite. */
    public Feedback withCrossWeight(StoredMatrix s) {
        return with(cost.withCrossWeight(s));
    }

    private Feedback with(Cost other) {
        return new Feedback(system, bare, other, tuning);
    }

    private Feedback with(Tuning other) {
        return new Feedback(system, bare, cost, other);
    }

    /** The problem that ends at time T with no weight on the final state. The gain is the one to begin with. */
    public Feedback withHorizon(double horizon) {
        return with(cost.withHorizon(RequireReal.positive("T", horizon)));
    }

    /** The problem, to be solved with so many modes, or with a basis of at most so many columns. */
    public Feedback withDimension(int dimension) {
        if (dimension < 1) {
            throw new BadInputException("the dimension must be at least 1, but is " + dimension);
        }
        return with(new Tuning(dimension, tuning.step(), tuning.basis()));
    }

    /** The problem, to be solved with this step in the methods that march or iterate with one. */
    public Feedback withStep(double step) {
        return with(new Tuning(tuning.dimension(), RequireReal.positive("the step", step), tuning.basis()));
    }

    /** The problem, to be projected on the span of these columns and not on a basis that is grown for it. */
    public Feedback withBasis(StoredMatrix w) {
        Matrix basis = Require.columnsOfStates("W", w, system.order());
        if (basis.norm() == 0) {
            throw new BadInputException("W spans nothing");
        }
        return with(new Tuning(tuning.dimension(), tuning.step(), basis));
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
        return Monitor.run(options, monitor -> new FeedbackSolver(system, bare, cost, tuning, monitor).solve(method));
    }
}

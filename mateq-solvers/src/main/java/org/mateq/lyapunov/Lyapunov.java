package org.mateq.lyapunov;

import java.util.function.Supplier;
import org.mateq.Accuracy;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.LinearCandidate;
import org.mateq.internal.linear.Sensitivity;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.system.DenseSystem;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A X E' + E X A' + Q = 0}, or in {@linkplain #discrete discrete} time {@code A X A' - E X E' + Q = 0}.
 *
 * <p>A need not be stable. The residual is the Frobenius norm of the left side over the sum of the norms of its three
 * terms.
 */
public final class Lyapunov {
    private final LinearSystem system;
    private final DenseSystem plant;
    private final Constant q;
    private final TimeDomain time;
    private final boolean transposed;

    private Lyapunov(LinearSystem system, DenseSystem plant, Constant q, TimeDomain time, boolean transposed) {
        this.system = system;
        this.plant = plant;
        this.q = q;
        this.time = time;
        this.transposed = transposed;
    }

    /** The equation of a system, for a Hermitian Q. Under a constraint, X lies within the states that it allows. */
    public static Lyapunov of(LinearSystem system, StoredMatrix q) {
        return of(system, () -> Constant.of(Require.hermitian("Q", Require.onStates("Q", q, system.order()))));
    }

    /** The equation of the controllability Gramian, with {@code Q = B B'}. */
    public static Lyapunov ofInput(LinearSystem system) {
        return of(system, () -> Constant.ofFactor(Require.dense("B", system.b())));
    }

    /** The equation of the observability Gramian: the {@linkplain #transposed transposed} one with {@code Q = C'C}. */
    public static Lyapunov ofOutput(LinearSystem system) {
        return of(system, () -> Constant.ofFactor(Require.dense("C", system.c()).adjoint()))
                .transposed();
    }

    /** Q is formed only once the memory is known to suffice. */
    private static Lyapunov of(LinearSystem system, Supplier<Constant> q) {
        return new Lyapunov(system, DenseSystem.of(system, "Lyapunov equation"), q.get(), TimeDomain.CONTINUOUS, false);
    }

    /** The equation with {@code E = I} and a Hermitian Q. */
    public static Lyapunov of(StoredMatrix a, StoredMatrix q) {
        return of(LinearSystem.of(a), q);
    }

    /** The equation of the controllability Gramian of A and B. */
    public static Lyapunov ofInput(StoredMatrix a, StoredMatrix b) {
        return ofInput(LinearSystem.of(a, b));
    }

    /** The equation of the observability Gramian of A and C. */
    public static Lyapunov ofOutput(StoredMatrix a, StoredMatrix c) {
        return ofOutput(LinearSystem.of(a).withOutput(c));
    }

    /** The equation with this mass matrix E. */
    public Lyapunov withMass(StoredMatrix e) {
        LinearSystem other = system.withMass(e);
        return new Lyapunov(other, DenseSystem.of(other, "Lyapunov equation"), q, time, transposed);
    }

    /** The equation in discrete time, also called Stein's. */
    public Lyapunov discrete() {
        return new Lyapunov(system, plant, q, TimeDomain.DISCRETE, transposed);
    }

    /** The equation with A' and E' in place of A and E, whether E is given before or after. */
    public Lyapunov transposed() {
        return new Lyapunov(system, plant, q, time, !transposed);
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public LyapunovSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public LyapunovSolution solve(Options options) {
        return solve(LinearMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if two eigenvalues make the equation singular
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public LyapunovSolution solve(LinearMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            Ladder.Checked<Matrix> x = solver(monitor).solve(method);
            return new LyapunovSolution(this, plant.expanded(x.answer()), x.report());
        });
    }

    /** Finds the Cholesky factor of X. */
    public LyapunovFactor solveFactor() {
        return solveFactor(Options.defaults());
    }

    /**
     * Finds the Cholesky factor of X by Hammarling's method, which never forms X and so keeps the digits of its small
     * eigenvalues.
     *
     * @throws org.mateq.BadInputException if Q is not positive semidefinite
     * @throws org.mateq.NoSolutionException if A is not stable
     */
    public LyapunovFactor solveFactor(Options options) {
        return Monitor.run(options, monitor -> {
            Ladder.Checked<Matrix> z = solver(monitor).solveFactor();
            return new LyapunovFactor(plant.basis().times(z.answer()), z.report());
        });
    }

    /** The relative residual of the Hermitian part of any candidate. */
    public double residual(StoredMatrix x) {
        return candidate(x).precise().relativeResidual();
    }

    /** Judges any candidate, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges any candidate against the tolerance of the options. */
    public Verdict check(StoredMatrix x, Options options) {
        Matrix given = dense(x);
        return Monitor.run(
                options, monitor -> plant.confined(given, solver(monitor).check(plant.restricted(given), options)));
    }

    /** Estimates the condition number and the error of any candidate, at the cost of a few solves. */
    public Accuracy accuracy(StoredMatrix x) {
        return Sensitivity.of(candidate(x), operator());
    }

    private LinearSolver solver(Monitor monitor) {
        Part.warnOfSampleTime(system, time, monitor);
        return new LinearSolver(operator(), q.restricted(plant.basis()), monitor);
    }

    private SylvesterOperator operator() {
        return SylvesterOperator.lyapunov(time, transposed ? plant.pencil().adjoint() : plant.pencil());
    }

    private LinearCandidate candidate(StoredMatrix x) {
        return LinearCandidate.of(
                operator(),
                q.restricted(plant.basis()),
                plant.restricted(dense(x)).hermitianPart());
    }

    private Matrix dense(StoredMatrix x) {
        return Require.dense("X", Require.onStates("X", x, system.order()));
    }
}

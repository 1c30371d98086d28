package org.mateq.stochastic;

import java.util.List;
import java.util.function.Supplier;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.bilinear.DenseBilinear;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.meansquare.Couplings;
import org.mateq.internal.meansquare.MomentEquation;
import org.mateq.internal.system.DenseSystem;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A X E' + E X A' + sum Ni X Ni' + Q = 0}, the equation of the Gramians of bilinear systems and of systems with
 * multiplicative noise.
 *
 * <p>The system must be mean-square stable, since X is no Gramian otherwise. Q is Hermitian and E invertible. The
 * residual is the Frobenius norm of the left side over the sum of the norms of its four terms.
 */
public final class GeneralizedLyapunov {
    private final LinearSystem system;
    private final Pencil pencil;
    private final Couplings couplings;
    private final Matrix q;
    private final boolean transposed;

    private GeneralizedLyapunov(LinearSystem system, Pencil pencil, Couplings couplings, Matrix q, boolean transposed) {
        this.system = system;
        this.pencil = pencil;
        this.couplings = couplings;
        this.q = q;
        this.transposed = transposed;
    }

    /** The equation of a system, which may have no constraint, so far without N terms. */
    public static GeneralizedLyapunov of(LinearSystem system, StoredMatrix q) {
        return of(system, () -> Require.hermitian("Q", Require.onStates("Q", q, system.order())));
    }

    /** The equation of the reachability Gramian of a system, with {@code Q = B B'}, so far without N terms. */
    public static GeneralizedLyapunov ofInput(LinearSystem system) {
        return of(system, () -> Constant.ofFactor(system.b().toDense()).value());
    }

    /** The transposed equation of the observability Gramian, with {@code Q = C'C}, so far without N terms. */
    public static GeneralizedLyapunov ofOutput(LinearSystem system) {
        return of(
                        system,
                        () -> Constant.ofFactor(system.c().toDense().adjoint()).value())
                .transposed();
    }

    /** Q is formed only once the memory is known to suffice. */
    private static GeneralizedLyapunov of(LinearSystem system, Supplier<Matrix> q) {
        return new GeneralizedLyapunov(system, pencilOf(system), new Couplings(List.of()), q.get(), false);
    }

    /** The equation with {@code E = I}. */
    public static GeneralizedLyapunov of(StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix q) {
        return of(LinearSystem.of(a), q).withTerms(terms);
    }

    /** The equation of the reachability Gramian, with {@code Q = B B'}. */
    public static GeneralizedLyapunov ofInput(StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix b) {
        return ofInput(LinearSystem.of(a, b)).withTerms(terms);
    }

    /** The transposed equation of the observability Gramian, with {@code Q = C'C}. */
    public static GeneralizedLyapunov ofOutput(StoredMatrix a, List<? extends StoredMatrix> terms, StoredMatrix c) {
        return ofOutput(LinearSystem.of(a).withOutput(c)).withTerms(terms);
    }

    private static Pencil pencilOf(LinearSystem system) {
        Part.requireOnly(system, "an equation with N terms", Part.MASS, Part.UPDATE, Part.OWN_DYNAMICS);
        return DenseSystem.of(system, "generalized Lyapunov equation")
                .requireInvertibleMass(system, ", which an equation with N terms does not allow")
                .pencil();
    }

    /** The equation with these terms Ni. */
    public GeneralizedLyapunov withTerms(List<? extends StoredMatrix> terms) {
        return new GeneralizedLyapunov(system, pencil, Couplings.of(terms, pencil.a()), q, transposed);
    }

    /** The equation with this mass matrix E. */
    public GeneralizedLyapunov withMass(StoredMatrix e) {
        LinearSystem other = system.withMass(e);
        return new GeneralizedLyapunov(other, pencilOf(other), couplings, q, transposed);
    }

    /** The equation with A', E' and Ni' for A, E and Ni. */
    public GeneralizedLyapunov transposed() {
        return new GeneralizedLyapunov(system, pencil, couplings, q, !transposed);
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public GeneralizedSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public GeneralizedSolution solve(Options options) {
        return solve(GeneralizedMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if the system is not mean-square stable
     * @throws org.mateq.NotConvergedException if the tolerance is not reached
     */
    public GeneralizedSolution solve(GeneralizedMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            DenseBilinear solver = new DenseBilinear(equation(), monitor);
            Ladder.Checked<DenseBilinear.Answer> checked =
                    method == GeneralizedMethod.FIXED_POINT ? solver.byFixedPoint() : solver.byGmres();
            DenseBilinear.Answer answer = checked.answer();
            return new GeneralizedSolution(answer.x(), new ErrorBound(answer.bound(), true), checked.report());
        });
    }

    /** Judges any candidate, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges whether any candidate solves the equation to the tolerance, and whether that makes it a Gramian. */
    public Verdict check(StoredMatrix x, Options options) {
        Require.shapeLike("X", x, "A", q);
        Matrix candidate = Require.dense("X", x);
        return Monitor.run(options, monitor -> new DenseBilinear(equation(), monitor).check(candidate, options));
    }

    private MomentEquation equation() {
        return transposed
                ? MomentEquation.linear(pencil.adjoint(), couplings.adjoint(), q)
                : MomentEquation.linear(pencil, couplings, q);
    }
}

package org.mateq.riccati;

import org.mateq.Accuracy;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A'X E + E'X A - (E'X B + S) R^-1 (B'X E + S') + Q = 0}, the continuous algebraic Riccati equation.
 *
 * <p>The wanted X makes {@code (A - B K, E)} stable, where {@code K = R^-1 (B'X E + S')}. Q and R are Hermitian and
 * may be indefinite; R and E must be invertible. The residual is the Frobenius norm of the left side over the sum of
 * the norms of its four terms.
 */
public final class Care {
    private final RiccatiEquation equation;

    private Care(RiccatiEquation equation) {
        this.equation = equation;
    }

    /** The equation of a system, with {@code S = 0}. Under a constraint, X lies within the states that it allows. */
    public static Care of(LinearSystem system, StoredMatrix q, StoredMatrix r) {
        return new Care(RiccatiEquation.of(TimeDomain.CONTINUOUS, system, q, r));
    }

    /** The equation that weighs the output of a system, with {@code Q = C'C}. */
    public static Care ofOutput(LinearSystem system, StoredMatrix r) {
        return new Care(RiccatiEquation.ofOutput(TimeDomain.CONTINUOUS, system, r));
    }

    /** The equation with {@code E = I} and {@code S = 0}. */
    public static Care of(StoredMatrix a, StoredMatrix b, StoredMatrix q, StoredMatrix r) {
        return of(LinearSystem.of(a, b), q, r);
    }

    /** The equation that weighs the output {@code y = C x}, with {@code Q = C'C}. */
    public static Care ofOutput(StoredMatrix a, StoredMatrix b, StoredMatrix c, StoredMatrix r) {
        return ofOutput(LinearSystem.of(a, b, c), r);
    }

    /** The equation with this mass matrix E. */
    public Care withMass(StoredMatrix e) {
        return new Care(equation.withMass(e));
    }

    /** The equation with this cross weight S. */
    public Care withCrossWeight(StoredMatrix s) {
        return new Care(equation.withCrossWeight(s));
    }

    /** The equation with a stabilizing gain for {@link RiccatiMethod#NEWTON} to start from; other methods need none. */
    public Care withInitialGain(StoredMatrix gain) {
        return new Care(equation.withInitialGain(gain));
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public RiccatiSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public RiccatiSolution solve(Options options) {
        return solve(RiccatiMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if no solution is stabilizing, or at least semi-stabilizing
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public RiccatiSolution solve(RiccatiMethod method, Options options) {
        return equation.solve(method, options);
    }

    /** The relative residual of the Hermitian part of any candidate. */
    public double residual(StoredMatrix x) {
        return equation.residual(x);
    }

    /** Judges whether any candidate is the stabilizing solution, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges any candidate against the tolerance of the options. */
    public Verdict check(StoredMatrix x, Options options) {
        return equation.check(x, options);
    }

    /** Estimates the condition number and the error of any candidate, at the cost of a few Lyapunov solves. */
    public Accuracy accuracy(StoredMatrix x) {
        return equation.accuracy(x);
    }
}

package org.mateq.lyapunov;

import java.util.Optional;
import org.mateq.NoSolutionException;
import org.mateq.internal.Candidate;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.internal.linear.LinearCandidate;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Sensitivity;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/** Chooses, runs and checks a method for {@code L(X) + C = 0}. */
final class LinearSolver {
    /** So many Smith steps cost about as much as a Schur form. */
    private static final int SMITH_BUDGET = 14;

    private static final int MOST_SMITH_STEPS = 50;

    /** Eigenvalues that are within so many rounding errors of resonance make the equation singular. */
    private static final double SINGULAR_GAP = 4;

    private final SylvesterOperator operator;
    private final Matrix constant;
    private final Monitor monitor;
    private final double target;

    LinearSolver(SylvesterOperator operator, Matrix constant, Monitor monitor) {
        this.operator = operator;
        this.constant = constant;
        this.monitor = monitor;
        this.target = monitor.tolerance(Rounding.target(Math.max(constant.rows(), constant.columns())));
    }

    Candidate solve(LinearMethod method) {
        return switch (method) {
            case SMITH -> bySmith(monitor.maxIterations(MOST_SMITH_STEPS));
            case SCHUR -> bySchur();
            case AUTO -> trySmith().orElseGet(this::bySchur);
        };
    }

    private Optional<Candidate> trySmith() {
        if (isSymmetric(operator.left()) && isSymmetric(operator.right())) {
            return Optional.empty();
        }
        try {
            Candidate candidate = bySmith(Math.min(SMITH_BUDGET, monitor.maxIterations(SMITH_BUDGET)));
            return Optional.of(candidate).filter(monitor::isAccurate).filter(answer -> !mayHideAnError(answer));
        } catch (Breakdown notStableEnough) {
            return Optional.empty();
        }
    }

    /** The symmetric eigensolver is faster than either general method. */
    private static boolean isSymmetric(Pencil pencil) {
        Matrix a = pencil.a();
        int last = a.rows() - 1;
        return !a.isComplex()
                && pencil.e().isIdentity()
                && a.get(0, last) == a.get(last, 0)
                && a.minus(a.adjoint()).norm() == 0;
    }

    private Candidate bySmith(int mostSteps) {
        monitor.begin("smith");
        SquaredSmith smith = new SquaredSmith(operator, mostSteps);
        Candidate first = LinearCandidate.of(operator, constant, smith.solve(constant, target, monitor));
        smith.requireContraction();
        return Refinement.reduceResidual(
                first, (residual, tolerance) -> smith.solve(residual, tolerance, Monitor.silent()), target, monitor);
    }

    private Candidate bySchur() {
        monitor.begin("schur");
        BartelsStewart schur = BartelsStewart.of(operator);
        BartelsStewart.Resonance resonance = schur.closestResonance();
        if (resonance.gap() <= SINGULAR_GAP) {
            throw singular(resonance);
        }
        Candidate first = LinearCandidate.of(operator, constant, schur.solve(constant));
        Candidate refined = Refinement.reduceResidual(first, (residual, _) -> schur.solve(residual), target, monitor);
        if (!mayHideAnError(refined)) {
            return refined;
        }
        // A defective resonance is not seen in the eigenvalues, but leaves X without a correct digit.
        Refinement.Polished polished = Refinement.polish(refined, schur::solve, monitor);
        double error = polished.error() + Rounding.EPSILON * Sensitivity.conditionOf(polished.candidate(), schur);
        if (error > 0.1) {
            throw singular(resonance);
        }
        if (error > 1e-6) {
            monitor.warn("the equation is nearly singular, and X may be wrong by " + Rounding.twoDigits(error)
                    + " of its norm");
        }
        return polished.candidate();
    }

    /** A residual that is small beside the terms but not beside C is the mark of a nearly singular equation. */
    private boolean mayHideAnError(Candidate candidate) {
        double level = Math.max(candidate.relativeResidual(), Rounding.EPSILON);
        return Double.isFinite(level)
                && level * candidate.sizeOfTerms() > Math.max(1e-10, 100 * target) * constant.norm();
    }

    private NoSolutionException singular(BartelsStewart.Resonance resonance) {
        Complex first = resonance.left();
        Complex second = resonance.right();
        String relation = operator.time() == TimeDomain.CONTINUOUS ? "sum is 0" : "product is 1";
        String cause;
        if (!Double.isFinite(first.abs()) || !Double.isFinite(second.abs())) {
            cause = "a mass matrix is singular";
        } else if (operator.isLyapunov()) {
            cause = "A has the eigenvalues " + first + " and " + second + ", whose " + relation
                    + (first.imaginary() == 0 ? "" : " once one is conjugated");
        } else {
            cause = "A has the eigenvalue " + first + " and B has " + second.conjugate() + ", whose " + relation;
        }
        return new NoSolutionException(
                cause + (resonance.gap() > 0 ? " to working precision" : "") + ", so the equation is singular");
    }
}

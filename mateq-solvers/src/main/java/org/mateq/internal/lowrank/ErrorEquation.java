package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;

/**
 * {@code A D E' + E D A' + R = 0}, where R is the residual of an answer and A its closed loop, so that D is what the
 * answer lacks. It is projected on a small rational Krylov space of R. A projection finds its own poles, so it sees
 * the modes that the shifts of the iteration missed, which are those that R is made of.
 */
final class ErrorEquation {
    /** Up to this order, the space is that of all states. */
    static final int WHOLE_SPACE = 40;

    /** A real spectrum has no lightly damped modes to tell apart, and only the slow end magnifies a residual. */
    private static final int STEPS_IF_DEFINITE = 2;

    private static final int TURNS = 3;
    private static final double DEPENDENT = 1e-14;

    private ErrorEquation() {}

    /**
     * An approximation of D.
     *
     * @param image R times a few random vectors
     */
    static SignedFactor solve(ShiftedSystem loop, UnaryOperator<Matrix> timesResidual, Matrix image) {
        if (image.norm() == 0) {
            return SignedFactor.of(image);
        }
        Matrix basis = image.rows() <= WHOLE_SPACE ? loop.allStates() : krylovBasis(loop, image);
        Matrix massTimes = loop.pencil().timesE(basis);
        Matrix tests = loop.testsFor(basis, massTimes);
        Lu mass = Lu.of(tests.adjoint().times(massTimes));
        Matrix a = mass.solve(tests.adjoint().times(loop.pencil().timesA(basis)));
        Matrix half = mass.solve(tests.adjoint().times(timesResidual.apply(tests)));
        Matrix d = BartelsStewart.of(SylvesterOperator.lyapunov(TimeDomain.CONTINUOUS, Pencil.of(a)))
                .solve(mass.solve(half.adjoint()).hermitianPart());
        if (!Double.isFinite(d.norm())) {
            throw new Breakdown("the error cannot be estimated");
        }
        SignedFactor small = SignedFactor.ofHermitian(d.hermitianPart(), 0);
        return small.with(basis.times(small.z()));
    }

    private static Matrix krylovBasis(ShiftedSystem loop, Matrix image) {
        boolean real = !loop.pencil().isComplex() && !image.isComplex();
        Matrix source = ProjectionShifts.normalized(image);
        Matrix basis = novelty(
                Matrix.zeros(image.rows(), 0),
                loop.pencil().isConstrained() ? loop.mass().solve(source) : source);
        for (Complex shift : shifts(loop)) {
            Matrix solved = loop.solve(shift, source);
            Matrix block =
                    novelty(basis, real && solved.isComplex() ? solved.real().beside(solved.imaginary()) : solved);
            if (block.columns() == 0) {
                break;
            }
            basis = basis.beside(block);
            source = loop.pencil().timesE(block.columnRange(0, Math.min(block.columns(), image.columns())));
        }
        return basis;
    }

    /**
     * A residual is magnified most in the modes nearest the imaginary axis. So the shifts take turns: the slow end,
     * the least damped of those whose factors are at hand, and a spread of the rest.
     */
    private static List<Complex> shifts(ShiftedSystem loop) {
        List<Complex> kept = loop.keptShifts().stream()
                .filter(shift -> shift.real() < 0)
                .sorted(Comparator.comparingDouble(Complex::abs))
                .toList();
        boolean reachesSlowEnd = !kept.isEmpty() && kept.getFirst().abs() <= 10 * loop.slowest();
        Complex slow = reachesSlowEnd ? kept.getFirst() : Complex.of(-0.7391 * loop.slowest());
        if (loop.hasNegativeSpectrum()) {
            return Collections.nCopies(STEPS_IF_DEFINITE, slow);
        }
        List<Complex> byDamping = kept.stream()
                .sorted(Comparator.comparingDouble(Complex::real).reversed())
                .toList();
        List<Complex> shifts = new ArrayList<>();
        for (int turn = 0; turn < TURNS; turn++) {
            shifts.add(slow);
            if (turn < kept.size()) {
                shifts.add(byDamping.get(turn));
                shifts.add(kept.get((2 * turn + 1) * kept.size() / (2 * TURNS)));
            }
        }
        return shifts;
    }

    /** Orthonormal columns for what the block adds to the basis. */
    private static Matrix novelty(Matrix basis, Matrix block) {
        Matrix rest = block;
        for (int pass = 0; pass < 2; pass++) {
            Matrix unit = ProjectionShifts.normalized(rest);
            rest = SignedFactor.of(unit.minus(basis.times(basis.adjoint().times(unit))))
                    .compressed(DEPENDENT, DEPENDENT)
                    .z();
        }
        return ProjectionShifts.normalized(rest);
    }
}

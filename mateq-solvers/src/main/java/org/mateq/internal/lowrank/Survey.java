package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LargePencil.Factors;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.KrylovSchur;
import org.mateq.linalg.sparse.SingularMatrixException;

/**
 * A first look at a spectrum, from a few Arnoldi steps with {@code E^-1 A} and with {@code A^-1 E}.
 *
 * @param definite whether A and E are Hermitian and definite with opposite signs, so that the spectrum is negative
 * @param factorBytes the size of a typical factorization
 */
record Survey(List<Complex> ritzValues, double smallest, double largest, boolean definite, long factorBytes) {
    private static final Complex ZERO = Complex.of(0);
    private static final Complex ONE = Complex.of(1);

    /** Where a singular A is tried, as shares of the scale. The longer a chain of integrators, the farther it takes. */
    private static final double[] OFFSETS = {0, 1e-8, 1e-4, 0.0137, 0.37};

    /** Ritz values of a singular A that are all below this share of the scale are the rounding of a nilpotent one. */
    private static final double NILPOTENT = 1e-2;

    private record End(List<Complex> values, int definiteness, long bytes, boolean singular) {}

    static Survey of(LargePencil pencil, int steps) {
        // This analyses the pattern while both cores are still free for it.
        var _ = pencil.factorCost();
        Matrix probe = Entries.probe(pencil.order(), 1);
        double ratio = pencil.timesA(probe).norm() / pencil.timesE(probe).norm();
        double scale = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
        End[] ends = new End[2];
        Parallel.forEach(
                2, end -> ends[end] = end == 0 ? slowEnd(pencil, scale, steps) : fastEnd(pencil, scale, steps));
        List<Complex> values = new ArrayList<>(ends[0].values);
        values.addAll(ends[1].values);
        double largest = ends[1].values.stream().mapToDouble(Complex::abs).max().orElse(scale);
        if (ends[0].singular && largest < NILPOTENT * scale) {
            return new Survey(List.of(Complex.of(-scale)), scale, scale, false, ends[0].bytes);
        }
        double smallest =
                ends[0].values.stream().mapToDouble(Complex::abs).min().orElse(largest);
        if (ends[0].singular) {
            values.removeIf(value -> value.abs() < smallest / 2);
        }
        boolean definite = ends[0].definiteness * ends[1].definiteness < 0;
        return new Survey(values, Math.clamp(smallest, 1e-14 * largest, largest), largest, definite, ends[0].bytes);
    }

    private static End fastEnd(LargePencil pencil, double scale, int steps) {
        Factors mass;
        try {
            mass = pencil.factor(ZERO, ONE);
        } catch (SingularMatrixException singular) {
            throw new BadInputException(
                    Descriptor.isSingular(pencil, scale)
                            ? Descriptor.SINGULAR_PENCIL
                            : "E is singular, but not by zero rows and columns, from which the algebraic part is recognized");
        }
        List<Complex> values = ritzValues(x -> mass.solve(pencil.timesA(x)), pencil.order(), steps);
        return new End(values, mass.definiteness(), mass.bytes(), false);
    }

    private static End slowEnd(LargePencil pencil, double scale, int steps) {
        for (double offset : OFFSETS) {
            try {
                return nearShift(pencil, offset * scale, steps);
            } catch (SingularMatrixException nearAPole) {
                // The next offset is farther from it.
            }
        }
        return new End(List.of(), 0, 0, true);
    }

    private static End nearShift(LargePencil pencil, double shift, int steps) {
        Factors factors = pencil.factor(ONE, Complex.of(-shift));
        List<Complex> inverses = ritzValues(x -> factors.solve(pencil.timesE(x)), pencil.order(), steps);
        // Beside a pole at 0, what is no larger than the shift cannot be told from it.
        List<Complex> moving = inverses.stream()
                .map(value -> ONE.dividedBy(value).plus(Complex.of(shift)))
                .filter(value -> value.abs() > 10 * shift)
                .toList();
        return new End(moving, shift == 0 ? factors.definiteness() : 0, factors.bytes(), shift != 0);
    }

    /** Without the zeros that belong to directions which a constraint forbids. */
    private static List<Complex> ritzValues(UnaryOperator<Matrix> operator, int order, int steps) {
        List<Complex> values = new KrylovSchur(operator, Entries.probe(order, 1), steps).ritzValues();
        return values.stream()
                .filter(value ->
                        value.abs() > 1e3 * Rounding.EPSILON * values.getFirst().abs())
                .toList();
    }
}

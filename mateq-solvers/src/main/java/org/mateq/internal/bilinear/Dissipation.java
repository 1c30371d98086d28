package org.mateq.internal.bilinear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mateq.internal.Entries;
import org.mateq.internal.Norms;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.system.LinearSystem;

/**
 * A proof of mean-square stability for a large system, by sparse Cholesky factorizations. If {@code E >= e I > 0} and
 * {@code A + A' + sum Ni Ni' / e <= -m I}, the operator maps {@code E^-1} below {@code -m I}, and so its inverse
 * magnifies the spectral norm by at most {@code 1 / (e m)}.
 */
final class Dissipation {
    private static final int INVERSE_STEPS = 8;
    private static final int MOST_TRIALS = 4;

    /** {@code N N'} is formed only if it takes at most this many products for each entry of the data. */
    private static final double MOST_FILL = 50;

    private Dissipation() {}

    /** That bound, if the conditions can be shown. */
    static OptionalDouble inverseNorm(SparseBilinear equation) {
        SparseMatrix e = equation.e();
        if (e.plus(-1, e.adjoint()).norm() > 0) {
            return OptionalDouble.empty();
        }
        double mass = e.isIdentity() ? 1 : leastEigenvalue(e);
        if (mass == 0) {
            return OptionalDouble.empty();
        }
        SparseMatrix decay = equation.a().plus(1, equation.a().adjoint()).times(-1);
        for (SparseMatrix term : equation.terms()) {
            decay = decay.plus(
                    -1 / mass, aboveOuterProduct(term, MOST_FILL * (equation.a().entries() + term.entries())));
        }
        double margin = leastEigenvalue(decay.plus(1, decay.adjoint()).times(0.5));
        return margin > 0 ? OptionalDouble.of(1 / (mass * margin)) : OptionalDouble.empty();
    }

    private record Entry(int row, double value) {}

    /** {@code N N'}, or a multiple of I above it if N is complex or that would take too many products. */
    private static SparseMatrix aboveOuterProduct(SparseMatrix term, double mostProducts) {
        Map<Integer, List<Entry>> columns = new HashMap<>();
        term.forEach((i, j, value, _) ->
                columns.computeIfAbsent(j, _ -> new ArrayList<>()).add(new Entry(i, value)));
        if (term.isComplex()
                || columns.values().stream()
                                .mapToDouble(column -> Math.pow(column.size(), 2))
                                .sum()
                        > mostProducts) {
            return SparseMatrix.identity(term.rows()).times(Math.pow(Norms.upperBound(term), 2));
        }
        SparseMatrix.Builder product = SparseMatrix.builder(term.rows(), term.rows());
        for (List<Entry> column : columns.values()) {
            for (Entry left : column) {
                column.forEach(right -> product.add(left.row, right.row, left.value * right.value));
            }
        }
        return product.build();
    }

    /** A lower bound: inverse iteration guesses it and a shifted factorization proves it. It is 0 unless definite. */
    private static double leastEigenvalue(SparseMatrix hermitian) {
        LargePencil pencil = LargePencil.of(LinearSystem.of(hermitian));
        Optional<LargePencil.Factors> factors = definite(pencil, 0);
        if (factors.isEmpty()) {
            return 0;
        }
        Matrix vector = Entries.probe(hermitian.rows(), 1);
        for (int step = 0; step < INVERSE_STEPS; step++) {
            vector = factors.get().solve(vector.times(1 / vector.norm()));
        }
        double guess = 0.7 / vector.norm();
        for (int trial = 0; trial < MOST_TRIALS; trial++, guess /= 4) {
            if (definite(pencil, guess).isPresent()) {
                return guess;
            }
        }
        return 0;
    }

    private static Optional<LargePencil.Factors> definite(LargePencil pencil, double shift) {
        try {
            return Optional.of(pencil.factor(Complex.of(1), Complex.of(-shift)))
                    .filter(factors -> factors.definiteness() > 0);
        } catch (Breakdown singular) {
            return Optional.empty();
        }
    }
}

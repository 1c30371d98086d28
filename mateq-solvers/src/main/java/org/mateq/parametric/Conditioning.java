package org.mateq.parametric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mateq.internal.units.Units;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Entrywise;
import org.mateq.linalg.kernel.Vectors;

/**
 * A scaling of the unknowns and an exchange of rows that suit the solver. The equations are scaled too if their units
 * differ widely, and only that changes the length of a residual.
 *
 * <p>After the scaling an error in any unknown weighs alike in the residual, as it does in a truncation. The exchange
 * takes zeros off the diagonal where two unknowns each stand in the other's equation, as the velocity and the
 * displacement of a solid at rest do. Without it the factorization would put off most of their pivots.
 */
final class Conditioning {
    private static final double HARMLESS_SPREAD = 64;

    private final double[] scales;
    private final double[] equations;
    private final SparseMatrix moduli;
    private final double[] rowWeights;

    /** The row that takes the place of each, and the reverse. */
    private final int[] partners;

    Conditioning(AffineFamily family) {
        int order = family.terms().getFirst().rows();
        SparseMatrix sizes = SparseMatrix.builder(order, order).build();
        for (int i = 0; i < family.terms().size(); i++) {
            double weight = i == 0 ? 1 : family.samples().columnRange(i - 1, i).maxNorm();
            Compressed term = Storage.view(family.terms().get(i));
            sizes = sizes.plus(
                    weight,
                    Storage.adopt(
                            term.withValues(Entrywise.abs(term.valueColumn()).data(), false)));
        }
        partners = partners(sizes);
        SparseMatrix exchanged = AffineFamily.mapped(sizes, (to, i, j, size) -> to.add(partners[i], j, size));
        double[] found = Units.ofSystem(exchanged).equations();
        equations = Units.spreadOf(found) > HARMLESS_SPREAD ? found : Vectors.ones(order);
        double[] largest = new double[order];
        exchanged.forEach((i, j, size, _) -> largest[j] = Math.max(largest[j], equations[i] * size));
        scales = reciprocals(largest);
        moduli = Units.scaled(equations, exchanged, scales).toSparse();
        double[] inRow = new double[order];
        moduli.forEach((i, _, size, _) -> inRow[i] = Math.max(inRow[i], size));
        rowWeights = reciprocals(inRow);
    }

    /** Powers of two, which cause no rounding. */
    private static double[] reciprocals(double[] sizes) {
        return Arrays.stream(sizes)
                .map(size -> size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size)))
                .toArray();
    }

    /** Pairs the unknowns with zeros on the diagonal that are each other's strongest coupling. */
    private static int[] partners(SparseMatrix sizes) {
        Compressed entries = Storage.view(sizes);
        boolean[] hasDiagonal = new boolean[sizes.rows()];
        double[] strongest = new double[sizes.rows()];
        int[] choice = IntStream.range(0, sizes.rows()).toArray();
        sizes.forEach((i, j, size, _) -> {
            hasDiagonal[j] |= i == j && size > 0;
            int mirror = Arrays.binarySearch(entries.indices(), entries.starts()[i], entries.starts()[i + 1], j);
            if (mirror >= 0 && size * entries.real(mirror) > strongest[j]) {
                strongest[j] = size * entries.real(mirror);
                choice[j] = i;
            }
        });
        return IntStream.range(0, choice.length)
                .map(i -> choice[choice[i]] == i && !hasDiagonal[i] && !hasDiagonal[choice[i]] ? choice[i] : i)
                .toArray();
    }

    AffineFamily family(AffineFamily given) {
        return given.mapped((to, i, j, entry) -> to.add(partners[i], j, equations[partners[i]] * entry * scales[j]));
    }

    /** The largest modulus that each entry of that family takes. */
    SparseMatrix moduli() {
        return moduli;
    }

    /** The user's unknowns over the scaled ones. */
    double[] scales() {
        return scales;
    }

    boolean scalesEquations() {
        return Units.spreadOf(equations) > 1;
    }

    /** Factors of at least 1 that would bring the largest entry of each row of that family to about 1. */
    double[] rowWeights() {
        return rowWeights;
    }

    Factors rightSide(Factors given) {
        return new Factors(Reordering.rows(given.left(), partners), given.right()).scaledRows(equations);
    }

    Factors unknown(Factors given) {
        return given.scaledRows(Units.inverse(scales));
    }
}

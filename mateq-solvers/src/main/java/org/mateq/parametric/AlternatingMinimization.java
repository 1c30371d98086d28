package org.mateq.parametric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Reordering;

/** The two moves of every Galerkin method: new pairs are added, and from time to time the old ones are improved. */
final class AlternatingMinimization {
    /** Every step of the block method revises all pairs, so one digit a solve is enough. */
    private static final double BLOCK_REDUCTION = 0.1;

    private final Energy energy;
    private final GalerkinMethod method;
    private final GalerkinSettings settings;
    private final Factors none;

    AlternatingMinimization(Energy energy, GalerkinMethod method, GalerkinSettings settings) {
        this.energy = method == GalerkinMethod.BLOCK ? energy.withReduction(BLOCK_REDUCTION) : energy;
        this.method = method;
        this.settings = settings;
        none = energy.b().range(0, 0);
    }

    /** So many pairs that correct U. The number of those before them picks their start, the same on every run. */
    Factors newPairs(Factors u, int before, int count) {
        Factors start = new Factors(
                Matrix.zeros(u.left().rows(), count),
                Matrix.generate(u.right().rows(), count, (j, p) -> Math.sin((before + p + 1.0) * (j + 1) * (j + 1))));
        return switch (method) {
            case STAGE_P -> start;
            case AUTO, BLOCK -> energy.alternate(u, start, 1);
            default -> energy.alternate(u, start, settings.alternations());
        };
    }

    /** Whether this step ends with an enhancement. */
    boolean enhancesAt(int step) {
        return switch (method) {
            case AUTO, BLOCK, STAGE_P, GREEDY -> true;
            case PGD_UPDATE, GAUSS_SEIDEL, REDUCED_STAGE_P -> step % settings.updateInterval() == 0;
            case RANK_ONE -> false;
        };
    }

    Factors enhanced(Factors u) {
        return switch (method) {
            case AUTO, BLOCK -> energy.alternate(none, u, 1);
            case STAGE_P -> energy.alternate(none, u, settings.alternations());
            case REDUCED_STAGE_P -> resolved(u, overlapping(u));
            case GAUSS_SEIDEL -> gaussSeidel(u);
            case PGD_UPDATE -> energy.solveRight(none, u);
            case GREEDY -> energy.solveCore(u);
            case RANK_ONE -> u;
        };
    }

    private Factors gaussSeidel(Factors u) {
        Factors swept = u;
        for (int pair : overlapping(u)) {
            swept = resolved(swept, pair);
        }
        return swept;
    }

    /** U with the chosen pairs, in ascending places, solved for again while the others stand. */
    private Factors resolved(Factors u, int... chosen) {
        int[] others = IntStream.range(0, u.rank())
                .filter(pair -> Arrays.binarySearch(chosen, pair) < 0)
                .toArray();
        int[] places = Reordering.inverse(
                IntStream.concat(IntStream.of(others), IntStream.of(chosen)).toArray());
        Factors fixed = u.pairs(others);
        return fixed.plus(energy.alternate(fixed, u.pairs(chosen), 1)).pairs(places);
    }

    /** The newest pair, and those that are far from orthogonal to it on either side. */
    private int[] overlapping(Factors u) {
        double[] left = cosinesWithLast(u.left());
        double[] right = cosinesWithLast(u.right());
        return IntStream.range(0, u.rank())
                .filter(pair -> pair == u.rank() - 1 || Math.max(left[pair], right[pair]) >= settings.overlap())
                .toArray();
    }

    private static double[] cosinesWithLast(Matrix factor) {
        int last = factor.columns() - 1;
        double[] lengths = Entries.columnNorms(factor);
        double[] products =
                factor.adjoint().times(factor.columnRange(last, last + 1)).toColumnMajor();
        return IntStream.rangeClosed(0, last)
                .mapToDouble(j -> products[j] == 0 ? 0 : Math.abs(products[j]) / lengths[j] / lengths[last])
                .toArray();
    }
}

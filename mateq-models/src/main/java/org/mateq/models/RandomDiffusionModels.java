package org.mateq.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/**
 * {@code -div(a grad u) = 1} on the unit square with u = 0 on its boundary, where {@code a = 1 + sum ai(x, y) xi} and
 * the xi are uniform on [-1, 1]. These are the benchmarks of Lee, Elman, Powell and Lee (2022).
 */
final class RandomDiffusionModels {
    /** As many as the paper's largest case has. */
    private static final int TERMS = 24;

    private RandomDiffusionModels() {}

    static List<Model> all() {
        return List.of(
                model("exp1", "a long correlation", () -> exponential(0.1, 2)),
                model("exp2", "a short correlation", () -> exponential(0.2, 0.5)),
                model("fast", "terms that decay fast", RandomDiffusionModels::fast));
    }

    private static Model model(String name, String feature, Supplier<List<DoubleBinaryOperator>> terms) {
        return new Model(
                "diffusion-" + name,
                "a random coefficient with " + feature + ", on SIZE x SIZE interior nodes",
                15,
                511,
                size -> assemble(size, terms.get()));
    }

    private static Variables assemble(int size, List<DoubleBinaryOperator> terms) {
        SquareElements grid = new SquareElements(size + 1, size + 1, size + 1);
        int[] interior = IntStream.range(0, grid.nodes())
                .filter(node -> !grid.isOnBoundary(node))
                .toArray();
        int[] place = new int[grid.nodes()];
        Arrays.setAll(place, node -> Arrays.binarySearch(interior, node));
        Variables variables = new Variables();
        for (int i = 0; i <= terms.size(); i++) {
            SparseMatrix.Builder k = SparseMatrix.builder(interior.length, interior.length);
            grid.assemble(i == 0 ? (_, _) -> 1 : terms.get(i - 1), SquareElements.Form.STIFFNESS)
                    .forEach((row, column, value, _) -> {
                        if (place[row] >= 0 && place[column] >= 0) {
                            k.add(place[row], place[column], value);
                        }
                    });
            variables.with("K" + i, k.build());
        }
        return variables
                .with("f", Matrix.generate(interior.length, 1, (_, _) -> grid.side() * grid.side()))
                .with("terms", Matrix.diagonal(5))
                .with("degree", Matrix.diagonal(3))
                .with(
                        "nodes",
                        Matrix.generate(
                                interior.length,
                                2,
                                (i, axis) -> axis == 0 ? grid.x(interior[i]) : grid.y(interior[i])));
    }

    private static List<DoubleBinaryOperator> fast() {
        List<DoubleBinaryOperator> terms = new ArrayList<>();
        for (int i = 1; i <= TERMS; i++) {
            int total = (int) (Math.sqrt(0.25 + 2 * i) - 0.5);
            int inX = i - total * (total + 1) / 2;
            double size = 0.832 / Math.pow(i, 4);
            terms.add((x, y) -> size * Math.cos(2 * Math.PI * inX * x) * Math.cos(2 * Math.PI * (total - inX) * y));
        }
        return terms;
    }

    /** The Karhunen-Loeve expansion for the covariance {@code deviation^2 exp(-(|dx| + |dy|) / length)}. */
    private static List<DoubleBinaryOperator> exponential(double deviation, double length) {
        List<Mode> modes =
                IntStream.range(0, TERMS).mapToObj(j -> Mode.of(j, length)).toList();
        // The root of 3 gives a uniform variable on [-1, 1] the variance 1.
        return modes.stream()
                .flatMap(inX -> modes.stream().map(inY -> new Product(inX, inY)))
                .sorted(Comparator.comparingDouble(Product::eigenvalue).reversed())
                .limit(TERMS)
                .map(product -> product.scaled(deviation * Math.sqrt(3 * product.eigenvalue())))
                .toList();
    }

    private record Product(Mode inX, Mode inY) {
        double eigenvalue() {
            return inX.eigenvalue * inY.eigenvalue;
        }

        DoubleBinaryOperator scaled(double size) {
            return (x, y) -> size * inX.at(x) * inY.at(y);
        }
    }

    /** An eigenfunction of the kernel {@code exp(-|dx| / length)} on [0, 1], of norm 1. */
    private record Mode(boolean even, double frequency, double eigenvalue, double amplitude) {
        static Mode of(int index, double length) {
            // Both the even and the odd condition say that w + 2 atan(length w) is (index + 1) pi.
            double low = index * Math.PI;
            double high = low + Math.PI;
            for (int halving = 0; halving < 60; halving++) {
                double middle = (low + high) / 2;
                if (middle + 2 * Math.atan(length * middle) < (index + 1) * Math.PI) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            boolean even = index % 2 == 0;
            double square = 0.5 + (even ? 1 : -1) * Math.sin(low) / (2 * low);
            return new Mode(even, low, 2 * length / (1 + length * length * low * low), 1 / Math.sqrt(square));
        }

        double at(double x) {
            return amplitude * (even ? Math.cos(frequency * (x - 0.5)) : Math.sin(frequency * (x - 0.5)));
        }
    }
}

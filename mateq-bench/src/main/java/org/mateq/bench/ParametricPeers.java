package org.mateq.bench;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.ConjugateGradients;
import org.mateq.linalg.krylov.IterativeSolution;
import org.mateq.linalg.sparse.Analysis;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.linalg.sparse.Symmetry;
import org.mateq.models.Model;
import org.mateq.parametric.LegendreChaos;

/** The full-rank rivals of {@code galerkin} and {@code sweep}, on mateq's own kernels and both cores. */
public final class ParametricPeers {
    private static final int TERMS = 20;
    private static final int DEGREE = 4;
    private static final int PANEL = 64;
    private static final int TIMED_SAMPLES = 20;

    private ParametricPeers() {}

    /** The arguments are {@code MODEL SIZE TOLERANCE} for a diffusion model, and {@code jetty SIZE} for the jetty. */
    public static void main(String[] arguments) {
        Map<String, StoredMatrix> model =
                Model.named(arguments[0]).orElseThrow().build(Integer.parseInt(arguments[1]));
        if (arguments[0].equals("jetty")) {
            directSolves(model);
        } else {
            fullConjugateGradients(model, Double.parseDouble(arguments[2]));
        }
    }

    /** Prints the seconds, the steps, and the mean and the deviation at the centre. */
    private static void fullConjugateGradients(Map<String, StoredMatrix> model, double tolerance) {
        long start = System.nanoTime();
        List<SparseMatrix> k = IntStream.rangeClosed(0, TERMS)
                .mapToObj(i -> matrix(model, "K" + i).toSparse())
                .toList();
        List<SparseMatrix> g = LegendreChaos.of(TERMS, DEGREE).matrices();
        SparseFactorization mean = SparseFactorization.of(k.getFirst());
        Matrix f = matrix(model, "f").toDense();
        IterativeSolution solution = new ConjugateGradients(
                        u -> byPanels(u, (from, to) -> panelOfImage(k, g, Storage.view(u), from, to)),
                        r -> byPanels(r, (from, to) -> Storage.view(mean.solve(r.columnRange(from, to)))))
                .iterate(f.beside(Matrix.zeros(f.rows(), g.getFirst().rows() - 1)), tolerance, 200);
        double seconds = (System.nanoTime() - start) / 1e9;
        Matrix centre = solution.x().rowRange(f.rows() / 2, f.rows() / 2 + 1);
        System.out.println(seconds + " " + solution.steps() + " " + centre.get(0, 0) + " "
                + centre.columnRange(1, centre.columns()).norm());
    }

    private static Matrix byPanels(Matrix shape, BiFunction<Integer, Integer, Block> panel) {
        Block result = Block.zeros(shape.rows(), shape.columns(), false);
        Parallel.forEach(Math.ceilDiv(shape.columns(), PANEL), i -> {
            int to = Math.min(shape.columns(), (i + 1) * PANEL);
            result.columns(i * PANEL, to).assign(panel.apply(i * PANEL, to));
        });
        return Storage.adopt(result);
    }

    /** Some columns of {@code sum Ki U Gi}, without the empty columns of each Gi. */
    private static Block panelOfImage(List<SparseMatrix> k, List<SparseMatrix> g, Block u, int from, int to) {
        Block sum = Block.zeros(u.rows(), to - from, false);
        for (int i = 0; i < k.size(); i++) {
            Compressed links = Storage.view(g.get(i));
            int[] used = IntStream.range(from, to)
                    .filter(j -> links.starts()[j] < links.starts()[j + 1])
                    .toArray();
            Block mixed = Block.zeros(u.rows(), used.length, false);
            for (int j = 0; j < used.length; j++) {
                for (int entry = links.starts()[used[j]]; entry < links.starts()[used[j] + 1]; entry++) {
                    addColumn(links.real(entry), u, links.indices()[entry], mixed, j);
                }
            }
            Block image = Storage.view(k.get(i).adjointTimes(Storage.adopt(mixed)));
            for (int j = 0; j < used.length; j++) {
                addColumn(1, image, j, sum, used[j] - from);
            }
        }
        return sum;
    }

    private static void addColumn(double factor, Block source, int from, Block target, int to) {
        int read = source.index(0, from);
        int write = target.index(0, to);
        for (int i = 0; i < source.rows(); i++) {
            target.data()[write + i] += factor * source.data()[read + i];
        }
    }

    /** Prints the least seconds for one sample, warm, with nested dissection done beforehand and the rows exchanged. */
    private static void directSolves(Map<String, StoredMatrix> model) {
        Matrix p = matrix(model, "P").toDense();
        Matrix b = matrix(model, "b").toDense();
        List<SparseMatrix> terms = withSolidRowsExchanged(model);
        Analysis analysis = Analysis.of(sum(terms, p, 0), Ordering.NESTED_DISSECTION, 1);
        long best = Long.MAX_VALUE;
        for (int sample = 0; sample < TIMED_SAMPLES; sample++) {
            long start = System.nanoTime();
            var _ = SparseFactorization.of(analysis, sum(terms, p, 6 * sample), new Symmetry(false, false))
                    .solve(b);
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.println(best / 1e9);
    }

    /** A displacement that A0 does not hold changes rows with its velocity; b is 0 in both. */
    private static List<SparseMatrix> withSolidRowsExchanged(Map<String, StoredMatrix> model) {
        int order = matrix(model, "A0").rows();
        boolean[] held = new boolean[order];
        matrix(model, "A0").forEach((i, j, _, _) -> held[i] |= i == j);
        int[] place = IntStream.range(0, order).toArray();
        IntStream.range(0, order).filter(row -> row % 5 >= 3 && !held[row]).forEach(row -> {
            place[row] = row - 2;
            place[row - 2] = row;
        });
        return IntStream.range(0, 4)
                .mapToObj(term -> {
                    SparseMatrix.Builder moved = SparseMatrix.builder(order, order);
                    matrix(model, "A" + term).forEach((i, j, entry, _) -> moved.add(place[i], j, entry));
                    return moved.build();
                })
                .toList();
    }

    private static Compressed sum(List<SparseMatrix> terms, Matrix p, int sample) {
        SparseMatrix sum = terms.getFirst();
        for (int i = 1; i < terms.size(); i++) {
            sum = sum.plus(p.get(sample, i - 1), terms.get(i));
        }
        return Storage.view(sum);
    }

    private static StoredMatrix matrix(Map<String, StoredMatrix> model, String name) {
        return Objects.requireNonNull(model.get(name));
    }
}

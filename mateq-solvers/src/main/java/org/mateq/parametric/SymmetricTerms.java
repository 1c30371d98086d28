package org.mateq.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mateq.BadInputException;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.sparse.Analysis;
import org.mateq.linalg.sparse.SparseFactorization;

/** The symmetric matrices Si on one side of a Galerkin equation: all the Ki, or all the Gi. */
final class SymmetricTerms {
    private static final double ROUNDING_ASYMMETRY = 1e-12;

    /** Up to so many columns, one product for all terms beats a shorter one for each. */
    private static final int THIN = 8;

    private final List<Term> terms;
    private final SparseFactorization first;

    /**
     * One matrix. Most rows of a Gi are empty, and are skipped.
     *
     * @param support the rows that are not empty
     * @param packed the columns in those places
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Term(SparseMatrix matrix, int[] support, SparseMatrix packed) {
        /** The term with only its rows in a range as the support. */
        static Term of(SparseMatrix matrix, int from, int to) {
            Compressed whole = Storage.view(matrix);
            int[] starts = whole.starts();
            int[] support = IntStream.range(from, to)
                    .filter(j -> starts[j] < starts[j + 1])
                    .toArray();
            Compressed packed = new Compressed(
                    whole.rows(),
                    support.length,
                    IntStream.concat(IntStream.of(support), IntStream.of(to))
                            .map(j -> starts[j] - starts[from])
                            .toArray(),
                    Arrays.copyOfRange(whole.indices(), starts[from], starts[to]),
                    Arrays.copyOfRange(whole.values(), starts[from], starts[to]),
                    false);
            return new Term(matrix, support, Storage.adopt(packed));
        }

        /** The rows of {@code S X} in the support. */
        Matrix image(Matrix x) {
            return packed.adjointTimes(x);
        }

        private Matrix gather(Matrix x) {
            return support.length == x.rows() ? x : Reordering.rows(x, support);
        }

        private void scatter(Matrix rows, Block sum) {
            double[] from = Storage.view(rows).data();
            for (int j = 0; j < sum.columns(); j++) {
                scatter(from, j * support.length, sum.data(), sum.index(0, j));
            }
        }

        private void scatter(double[] from, int read, double[] to, int write) {
            for (int i = 0; i < support.length; i++) {
                to[write + support[i]] += from[read + i];
            }
        }
    }

    private SymmetricTerms(List<Term> terms, SparseFactorization first) {
        this.terms = terms;
        this.first = first;
    }

    static SymmetricTerms of(String letter, List<SparseMatrix> matrices) {
        List<Term> terms = new ArrayList<>();
        for (SparseMatrix matrix : matrices) {
            SparseMatrix skew = matrix.plus(-1, matrix.transposed());
            if (skew.norm() > ROUNDING_ASYMMETRY * matrix.norm()) {
                throw new BadInputException(
                        letter + terms.size() + " must be symmetric, or there is no energy to minimize");
            }
            terms.add(Term.of(matrix.plus(-0.5, skew), 0, matrix.rows()));
        }
        Compressed mean = Storage.view(terms.getFirst().matrix);
        return new SymmetricTerms(
                terms,
                SparseFactorization.ifDefinite(Analysis.of(mean, Ordering.AUTO, 1), mean)
                        .filter(factors -> factors.definiteness() > 0)
                        .orElseThrow(() -> new BadInputException(
                                letter + "0 must be positive definite, since the first term is the preconditioner")));
    }

    List<Term> terms() {
        return terms;
    }

    /** {@code S0^-1 X}. */
    Matrix solveFirst(Matrix x) {
        return terms.getFirst().matrix.isIdentity() ? x : first.solve(x);
    }

    /** Each {@code Y' Si X}. */
    List<Matrix> project(Matrix y, Matrix x) {
        if (x.columns() <= THIN) {
            return split(y.adjoint().times(Matrix.sideBySide(each(term -> term.matrix.adjointTimes(x)))));
        }
        return each(term -> term.gather(y).adjoint().times(term.image(x)));
    }

    /** {@code sum Si X Ci}. */
    Matrix apply(Matrix x, List<Matrix> cores) {
        int width = cores.getFirst().columns();
        if (width <= THIN) {
            List<Matrix> combined = split(x.times(Matrix.sideBySide(cores)));
            return sum(x.rows(), width, i -> terms.get(i).image(combined.get(i)));
        }
        // The sparse product is the slow one, so it gets the narrower block.
        return 2 * width < x.columns()
                ? sum(x.rows(), width, i -> terms.get(i).image(x.times(cores.get(i))))
                : sum(x.rows(), width, i -> terms.get(i).image(x).times(cores.get(i)));
    }

    List<Matrix> each(Function<Term, Matrix> product) {
        Matrix[] products = new Matrix[terms.size()];
        Parallel.forEach(products.length, i -> products[i] = product.apply(terms.get(i)));
        return List.of(products);
    }

    /** Adds up parts that have the rows of each term's support. Each thread takes whole terms, and has its own sum. */
    private Matrix sum(int rows, int columns, IntFunction<Matrix> part) {
        Matrix[] sums = new Matrix[Math.min(Parallel.threads(), terms.size())];
        Parallel.forEach(sums.length, share -> {
            Block sum = Block.zeros(rows, columns, false);
            for (int i = share; i < terms.size(); i += sums.length) {
                terms.get(i).scatter(part.apply(i), sum);
            }
            sums[share] = Storage.adopt(sum);
        });
        return Stream.of(sums).reduce(Matrix::plus).orElseThrow();
    }

    private List<Matrix> split(Matrix joined) {
        int width = joined.columns() / terms.size();
        return IntStream.range(0, terms.size())
                .mapToObj(i -> joined.columnRange(i * width, (i + 1) * width))
                .toList();
    }
}

package org.mateq;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mateq.linalg.Matrix;

/** A small real matrix in 90 digits, and reference solutions that share no code with the solvers. */
public final class Exact {
    private static final MathContext DIGITS = new MathContext(90);

    private final BigDecimal[][] entries;

    private interface Formula {
        BigDecimal at(int i, int j);
    }

    /** X, and the gain. */
    public record Riccati(Matrix x, Matrix gain) {}

    private Exact(int rows, int columns, Formula formula) {
        entries = new BigDecimal[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                entries[i][j] = formula.at(i, j);
            }
        }
    }

    public static Exact of(Matrix m) {
        return new Exact(m.rows(), m.columns(), (i, j) -> new BigDecimal(m.get(i, j)));
    }

    public Matrix rounded() {
        return Matrix.generate(rows(), columns(), (i, j) -> entries[i][j].doubleValue());
    }

    private int rows() {
        return entries.length;
    }

    private int columns() {
        return entries[0].length;
    }

    public Exact transposed() {
        return new Exact(columns(), rows(), (i, j) -> entries[j][i]);
    }

    public Exact negated() {
        return new Exact(rows(), columns(), (i, j) -> entries[i][j].negate());
    }

    public Exact plus(Exact other) {
        return new Exact(rows(), columns(), (i, j) -> entries[i][j].add(other.entries[i][j], DIGITS));
    }

    public Exact times(Exact other) {
        return new Exact(rows(), other.columns(), (i, j) -> {
            BigDecimal sum = BigDecimal.ZERO;
            for (int k = 0; k < columns(); k++) {
                sum = sum.add(entries[i][k].multiply(other.entries[k][j], DIGITS), DIGITS);
            }
            return sum;
        });
    }

    /** By Gauss-Jordan elimination. A singular matrix throws an ArithmeticException. */
    public Exact solve(Exact right) {
        int n = rows();
        BigDecimal[][] rows =
                new Exact(n, n + right.columns(), (i, j) -> j < n ? entries[i][j] : right.entries[i][j - n]).entries;
        for (int k = 0; k < n; k++) {
            int column = k;
            Arrays.sort(
                    rows, k, n, Comparator.comparing(row -> row[column].abs().negate()));
            eliminate(rows, k);
        }
        return new Exact(n, right.columns(), (i, j) -> rows[i][n + j].divide(rows[i][i], DIGITS));
    }

    private static void eliminate(BigDecimal[][] rows, int k) {
        for (int i = 0; i < rows.length; i++) {
            if (i != k && rows[i][k].signum() != 0) {
                BigDecimal factor = rows[i][k].divide(rows[k][k], DIGITS);
                for (int j = k; j < rows[i].length; j++) {
                    rows[i][j] = rows[i][j].subtract(factor.multiply(rows[k][j], DIGITS), DIGITS);
                }
            }
        }
    }

    private boolean isPositiveDefinite() {
        BigDecimal[][] rows = transposed().entries;
        for (int k = 0; k < rows.length; k++) {
            if (rows[k][k].signum() <= 0) {
                return false;
            }
            eliminate(rows, k);
        }
        return true;
    }

    /** The X with {@code sum Li X Ri' + C = 0}, from the Kronecker form. */
    public static Exact linear(List<Exact> left, List<Exact> right, Exact constant) {
        int m = constant.rows();
        int size = m * constant.columns();
        Exact kronecker = new Exact(size, size, (p, q) -> {
            BigDecimal sum = BigDecimal.ZERO;
            for (int k = 0; k < left.size(); k++) {
                sum = sum.add(
                        left.get(k).entries[p % m][q % m].multiply(right.get(k).entries[p / m][q / m], DIGITS), DIGITS);
            }
            return sum;
        });
        Exact x = kronecker.solve(new Exact(size, 1, (p, _) -> constant.entries[p % m][p / m].negate()));
        return new Exact(m, constant.columns(), (i, j) -> x.entries[i + m * j][0]);
    }

    public static Exact lyapunov(boolean discrete, Exact a, Exact e, Exact q) {
        return discrete ? linear(List.of(a, e.negated()), List.of(a, e), q) : linear(List.of(a, e), List.of(e, a), q);
    }

    /** Kleinman's iteration from a gain; nothing unless it converges, to a solution whose loop is proved stable. */
    public static Optional<Riccati> riccati(
            boolean discrete, Exact a, Exact e, Exact b, Exact q, Exact r, Matrix start) {
        Exact gain = of(start);
        Matrix last = start.times(0);
        for (int step = 0; step < 80; step++) {
            Exact loop = a.plus(b.times(gain).negated()).transposed();
            Exact x = lyapunov(
                    discrete,
                    loop,
                    e.transposed(),
                    q.plus(gain.transposed().times(r).times(gain)));
            Exact seen = b.transposed().times(x);
            gain = discrete ? r.plus(seen.times(b)).solve(seen.times(a)) : r.solve(seen.times(e));
            if (step > 0 && gain.rounded().minus(last).norm() <= 1e-30 * last.norm()) {
                boolean stable = lyapunov(discrete, loop, e.transposed(), of(Matrix.identity(a.rows())))
                        .isPositiveDefinite();
                return stable ? Optional.of(new Riccati(x.rounded(), gain.rounded())) : Optional.empty();
            }
            last = gain.rounded();
        }
        return Optional.empty();
    }

    /** The largest error of an entry of X over the root of its two diagonal entries, which count down to 1e-4 of the largest. */
    public static double errorOfSolution(Matrix x, Matrix exact) {
        double floor = 1e-4 * exact.maxNorm() + Double.MIN_NORMAL;
        double[] factors = new double[exact.rows()];
        Arrays.setAll(
                factors,
                i -> 1
                        / Math.sqrt(Math.max(
                                floor,
                                Math.max(
                                        Math.abs(exact.get(i, i)),
                                        Math.pow(exact.rowRange(i, i + 1).maxNorm(), 2) / (1e4 * floor)))));
        return x.minus(exact).scaled(factors, factors).maxNorm();
    }

    /** The largest error of a row over that row's largest entry, which counts down to 1e-4 of the largest of all. */
    public static double errorOfRows(Matrix k, Matrix exact) {
        double floor = 1e-4 * exact.maxNorm() + Double.MIN_NORMAL;
        double[] factors = new double[exact.rows()];
        Arrays.setAll(factors, i -> 1 / Math.max(floor, exact.rowRange(i, i + 1).maxNorm()));
        return k.minus(exact).scaledRows(factors).maxNorm();
    }
}

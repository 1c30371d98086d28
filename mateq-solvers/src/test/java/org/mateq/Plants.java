package org.mateq;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Qr;

/** Small seeded plants of the kinds that users bring, from well conditioned at a hardness of 0 to hopeless at 1. */
public enum Plants {
    RANDOM,
    /** Time scales that span up to 18 decades, in coordinates that mix them. */
    STIFF,
    /** The same in coordinates that keep them nearly apart, which is no harder to solve. */
    GRADED,
    /** A chain whose links are up to a thousand times its rates. */
    FAR_FROM_NORMAL,
    /** A structure with a damping ratio down to 1e-14. */
    LIGHTLY_DAMPED,
    /** The companion form of a filter whose poles crowd together. */
    FILTER,
    /** A chain of integrators; this and the following are not stable. */
    INTEGRATORS,
    /** Undamped masses and springs that are free to move. */
    FREE_STRUCTURE,
    /** An unstable mode that the input reaches by as little as 1e-9. */
    BARELY_REACHABLE,
    /** An unstable mode that the output sees by as little as 1e-16. */
    BARELY_SEEN,
    /** Control that costs from 1e-14 to 1e14 of the output. */
    CHEAP_OR_DEAR;

    public record Plant(Matrix a, Matrix b, Matrix c) {}

    public boolean isStable() {
        return compareTo(INTEGRATORS) < 0;
    }

    /** In discrete time the plant is sampled, or has the same structure about the unit circle. */
    public Plant make(SplittableRandom random, int n, double hardness, boolean discrete) {
        int m = this == INTEGRATORS || this == BARELY_REACHABLE ? 1 : 2;
        Matrix b = gaussian(random, n, m);
        Matrix c = gaussian(random, n, n).plus(2 * Math.sqrt(n), Matrix.identity(n));
        Matrix turn = Qr.of(gaussian(random, n, n)).q();
        double[] rates = decades(n, 18 * hardness + 1);
        double[] lastAlone = IntStream.range(0, n)
                .mapToDouble(i -> i == n - 1 ? Math.pow(10, -9 * hardness) : 1)
                .toArray();
        Matrix modal = Matrix.generate(n, n, (i, j) -> i != j ? 0 : i == n - 1 ? 0.5 : -1.0 - i);
        Plant plant = switch (this) {
            case RANDOM -> new Plant(stable(random, n, Math.pow(10, -14 * hardness)), b, c);
            case STIFF -> new Plant(turned(turn, Matrix.diagonal(rates).times(-1)), b, c);
            case GRADED ->
                new Plant(
                        gaussian(random, n, n)
                                .times(0.3 / n)
                                .minus(Matrix.identity(n))
                                .scaledRows(rates),
                        b.scaledRows(rates),
                        c);
            case FAR_FROM_NORMAL ->
                new Plant(
                        turned(
                                turn,
                                Matrix.generate(
                                        n,
                                        n,
                                        (i, j) -> i == j ? -1 - 0.1 * i : j == i + 1 ? Math.pow(1e3, hardness) : 0)),
                        b,
                        c);
            case LIGHTLY_DAMPED -> new Plant(structure(n, 1, 0.1 * Math.pow(10, -13 * hardness)), b, c);
            case FILTER -> new Plant(companion(n, Math.pow(10, -3 * hardness), discrete), b, c);
            case INTEGRATORS ->
                new Plant(
                        Matrix.generate(n, n, (i, j) -> j == i + 1 ? 1 : 0),
                        Matrix.identity(n).columnRange(n - 1, n),
                        Matrix.identity(n).rowRange(0, 1).times(Math.pow(1e-12, hardness)));
            case FREE_STRUCTURE -> new Plant(structure(n, 0, 0), b, c.times(Math.pow(1e-10, hardness)));
            case BARELY_REACHABLE ->
                new Plant(turned(turn, modal), turn.times(Matrix.ofColumnMajor(n, 1, lastAlone)), c);
            case BARELY_SEEN ->
                new Plant(
                        turned(turn, modal),
                        b,
                        c.scaledColumns(lastAlone).scaledColumns(lastAlone).times(turn.adjoint()));
            case CHEAP_OR_DEAR ->
                new Plant(
                        gaussian(random, n, n), b, c.times(Math.pow(1e7, random.nextBoolean() ? hardness : -hardness)));
        };
        return discrete && this != FILTER ? new Plant(plant.a.times(0.5).exp(), plant.b, plant.c) : plant;
    }

    public static Matrix gaussian(SplittableRandom random, int rows, int columns) {
        return Matrix.generate(rows, columns, (_, _) -> random.nextGaussian());
    }

    private static double[] decades(int n, double span) {
        return IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(10, -span * i / (n - 1)))
                .toArray();
    }

    private static Matrix turned(Matrix turn, Matrix a) {
        return turn.times(a).times(turn.adjoint());
    }

    private static Matrix stable(SplittableRandom random, int n, double margin) {
        Matrix a = gaussian(random, n, n);
        return a.plus(-a.eigenvalues().getLast().real() - margin, Matrix.identity(n));
    }

    /** A chain of masses, with one further lag if the order is odd. */
    private static Matrix structure(int n, double wall, double damping) {
        int masses = n / 2;
        SparseMatrix.Builder a =
                SparseMatrix.builder(n, n).add(masses, 0, -wall).add(n - 1, n - 1, -(n % 2));
        for (int i = 0; i < masses; i++) {
            a.add(i, masses + i, 1).add(masses + i, masses + i, -damping);
            if (i > 0) {
                a.add(masses + i, i, -1)
                        .add(masses + i, i - 1, 1)
                        .add(masses + i - 1, i - 1, -1)
                        .add(masses + i - 1, i, 1);
            }
        }
        return a.build().toDense();
    }

    private static Matrix companion(int n, double spacing, boolean discrete) {
        double[] coefficients = new double[n + 1];
        coefficients[0] = 1;
        for (int k = 1; k <= n; k++) {
            double pole = discrete ? 1 - 1.5 * spacing * k / n : -1 - spacing * (k - 1) / n;
            for (int i = k; i > 0; i--) {
                coefficients[i] -= pole * coefficients[i - 1];
            }
        }
        return Matrix.generate(n, n, (i, j) -> i == 0 ? -coefficients[j + 1] : i == j + 1 ? 1 : 0);
    }
}

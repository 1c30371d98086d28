package org.mateq.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.Exact;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.Rescaling;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.riccati.Care;

/** Gains in any units, on plants with poles on the axis, and with modes that are easy to overlook. */
class FeedbackUnitsTest {
    private static final Matrix SECOND = Matrix.ofColumnMajor(2, 1, 0, 1);
    private static final Matrix POSITION = Matrix.ofColumnMajor(1, 2, 1, 0);

    private record Plant(String name, Matrix a, Matrix b, Matrix q) {
        Matrix r() {
            return Matrix.identity(b.columns());
        }

        Matrix exact(Matrix weight) {
            Matrix start = Care.of(a, b, Matrix.identity(a.rows()), r()).solve().gain();
            Exact e = Exact.of(Matrix.identity(a.rows()));
            return Exact.riccati(false, Exact.of(a), e, Exact.of(b), Exact.of(weight), Exact.of(r()), start)
                    .orElseThrow()
                    .gain();
        }

        Feedback in(Rescaling units) {
            return Feedback.of(units.a(a), units.b(b))
                    .withMass(units.e(Matrix.identity(a.rows())))
                    .withInputWeight(units.r(r()));
        }
    }

    private static Matrix chain(int n) {
        return Matrix.generate(n, n, (i, j) -> j == i + 1 ? 1 : 0);
    }

    private static Matrix last(int n) {
        return Matrix.generate(n, 1, (i, _) -> i == n - 1 ? 1 : 0);
    }

    private static Plant dense(SplittableRandom random) {
        return new Plant(
                "dense",
                Matrix.generate(4, 4, (_, _) -> random.nextGaussian()),
                Matrix.generate(4, 2, (_, _) -> random.nextGaussian()),
                Matrix.identity(4));
    }

    private static List<Plant> plants(SplittableRandom random) {
        Matrix free = Matrix.ofBlocks(
                Matrix.zeros(2, 2), Matrix.identity(2), Matrix.ofColumnMajor(2, 2, -1, 1, 1, -1), Matrix.zeros(2, 2));
        Matrix ones = Matrix.generate(3, 1, (_, _) -> 1);
        return List.of(
                dense(random),
                new Plant("oscillator", Matrix.ofColumnMajor(2, 2, 0, -1, 1, 0), SECOND, Matrix.diagonal(1, 0)),
                new Plant("cart", chain(2), SECOND, Matrix.diagonal(1, 0)),
                new Plant("four integrators", chain(4), last(4), Matrix.identity(4)),
                new Plant("nilpotent", Matrix.ofColumnMajor(2, 2, -1, 1, -1, 1), SECOND, Matrix.identity(2)),
                new Plant("free masses", free, last(4), Matrix.identity(4)),
                new Plant("stiff", Matrix.diagonal(-100, -1, 0.5), ones, Matrix.identity(3)),
                new Plant("weakly weighted", Matrix.diagonal(-1, 2, -0.1), ones, Matrix.diagonal(1, 1e-10, 1e-6)));
    }

    private static Rescaling units(SplittableRandom random, Plant plant, int round) {
        return Rescaling.random(random, plant.a.rows(), plant.b.columns(), round == 0 ? 0 : 6, round % 2 == 1, true);
    }

    private static void assertRight(String name, Matrix k, Report report, Matrix exact) {
        double error = Exact.errorOfRows(k, exact);
        assertThat(error).as(name).isLessThan(1e-6);
        assertThat(report.warnings()).as(name).isEmpty();
        assertThat(error)
                .as(name)
                .isLessThan(1e-11 + 10 * report.errorEstimate().orElseThrow());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "MIN_ENERGY.*")
    void theOptimalGainIsTheSameInAnyUnits(FeedbackMethod method) {
        SplittableRandom random = new SplittableRandom(1);
        for (Plant plant : plants(random)) {
            Matrix exact = plant.exact(plant.q);
            for (int round = 0; round < 4; round++) {
                Rescaling units = units(random, plant, round);
                FeedbackSolution found =
                        plant.in(units).withStateWeight(units.q(plant.q)).solve(method, Options.defaults());
                assertRight(plant.name + round, units.originalGain(found.gain()), found.report(), exact);
                assertThat(found.isStabilizing()).as(plant.name).isTrue();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "MIN_ENERGY.*")
    void theCheapestGainIsTheSameInAnyUnits(FeedbackMethod method) {
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 8; round++) {
            Plant drawn = dense(random);
            Plant plant = new Plant("unstable", drawn.a.plusIdentity(), drawn.b, drawn.q);
            Rescaling units = units(random, plant, round);
            FeedbackSolution found = plant.in(units).solve(method, Options.defaults());
            assertRight(
                    plant.name + round,
                    units.originalGain(found.gain()),
                    found.report(),
                    plant.exact(plant.q.times(0)));
        }
        Matrix k = Feedback.of(Matrix.diagonal(1, 2), Matrix.diagonal(1, 1e-8))
                .solve(method, Options.defaults())
                .gain();
        assertThat(Exact.errorOfRows(k.scaledRows(new double[] {1, 1e-8}), Matrix.diagonal(2, 4)))
                .isLessThan(1e-6);
    }

    /** Steps the differential Riccati equation with the exponential of the Hamiltonian. */
    private static Matrix finiteGain(Matrix a, Matrix b, Matrix q, double horizon) {
        int n = a.rows();
        Matrix flow = Matrix.ofBlocks(a.times(-1), b.times(b.adjoint()), q, a.adjoint())
                .times(horizon / 64)
                .exp();
        Matrix x = Matrix.zeros(n, n);
        for (int step = 0; step < 64; step++) {
            Matrix moved = flow.times(Matrix.identity(n).above(x));
            x = moved.rowRange(n, 2 * n).times(moved.rowRange(0, n).inverse());
        }
        return b.adjoint().times(x);
    }

    @ParameterizedTest
    @EnumSource(names = {"ADJOINT", "CHANDRASEKHAR"})
    void aFiniteHorizonIsTheSameInAnyUnits(FeedbackMethod method) {
        SplittableRandom random = new SplittableRandom(3);
        for (Plant plant : plants(random)) {
            Rescaling units = units(random, plant, 1);
            FeedbackSolution found = plant.in(units)
                    .withStateWeight(units.q(plant.q))
                    .withHorizon(2 / units.time())
                    .solve(method, Options.defaults());
            double error =
                    Exact.errorOfRows(units.originalGain(found.gain()), finiteGain(plant.a, plant.b, plant.q, 2));
            assertThat(error)
                    .as(plant.name)
                    .isLessThan(Math.min(
                            1e-6, 1e-11 + 10 * found.report().errorEstimate().orElseThrow()));
        }
    }

    @Test
    void chandrasekharFollowsAnUnstablePlantWithDearControl() {
        Matrix a = Matrix.ofColumnMajor(2, 2, 1, 0, 1, 0.5);
        Matrix k = Feedback.of(a, SECOND)
                .withOutput(POSITION)
                .withInputWeight(Matrix.diagonal(1e8))
                .withHorizon(10)
                .solve(FeedbackMethod.CHANDRASEKHAR, Options.defaults())
                .gain();
        assertThat(Exact.errorOfRows(k, finiteGain(a, SECOND, Matrix.diagonal(1e-8, 0), 10)))
                .isLessThan(1e-6);
    }

    @Test
    void aFastOscillatorOverAFiniteHorizonEnds() {
        Matrix a = Matrix.ofColumnMajor(2, 2, 0, -1e4, 1, 0);
        Matrix k = Feedback.of(a, SECOND)
                .withOutput(POSITION)
                .withHorizon(3)
                .solve()
                .gain();
        assertThat(Exact.errorOfRows(k, finiteGain(a, SECOND, Matrix.diagonal(1, 0), 3)))
                .isLessThan(1e-6);
    }

    /** At the midpoints of long steps, the oscillator seems to stand still at zero. */
    @Test
    void aStepThatHidesAFastModeIsWarnedOf() {
        Matrix a = Matrix.ofColumnMajor(3, 3, -1, 0, 0, 0, 0, -1e7, 0, 1e7, 0);
        FeedbackSolution found = Feedback.of(a, Matrix.ofColumnMajor(3, 1, 1, 0.1, 0))
                .withStateWeight(Matrix.identity(3))
                .withHorizon(1)
                .withStep(1e-3)
                .solve();
        assertThat(found.report().errorEstimate().orElseThrow()).isGreaterThan(1e-3);
    }

    @Test
    void aCrossWeightCountsInAnyUnits() {
        Matrix k = Feedback.of(Matrix.diagonal(1), Matrix.diagonal(1e-6))
                .withStateWeight(Matrix.diagonal(1e12))
                .withCrossWeight(Matrix.diagonal(0.5e6))
                .solve()
                .gain();
        assertThat(Exact.errorOfRows(k, Matrix.diagonal(2e6))).isLessThan(1e-10);
    }

    @Test
    void oneFlutteringModeAmongManyIsStabilized() {
        SparseMatrix.Builder modes = SparseMatrix.builder(400, 400);
        for (int k = 0; k < 200; k++) {
            double frequency = 1 + 99 * k / 199.0;
            double growth = k == 133 ? 0.02 : -0.02;
            modes.add(
                    2 * k,
                    2 * k,
                    Matrix.ofColumnMajor(2, 2, growth, -1, 1, growth).times(frequency));
        }
        Matrix a = modes.build().toDense();
        Matrix b = Matrix.generate(400, 1, (_, _) -> 1);
        Rescaling units = Rescaling.random(new SplittableRandom(4), 400, 1, 6, false, true);
        Matrix scaled = units.a(a);
        for (Feedback problem : List.of(
                Feedback.of(scaled.toSparse(), units.b(b)),
                Feedback.ofOperators(scaled.toSparse(), scaled.adjoint().toSparse(), units.b(b)))) {
            FeedbackSolution found = problem.solve();
            assertThat(found.isStabilizing()).isTrue();
            assertThat(found.report().warnings()).isEmpty();
            assertThat(a.minus(b.times(units.originalGain(found.gain()))).eigenvalues())
                    .allMatch(pole -> pole.real() < 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GALERKIN", "ADJOINT", "CHANDRASEKHAR"})
    void aLargeUnstablePlantHasTheSameGainInAnyUnits(FeedbackMethod method) {
        int n = 210;
        Matrix a = Matrix.generate(n, n, (i, j) -> i == j ? (i == 100 ? -1.5 : -3) : Math.abs(i - j) == 1 ? 1 : 0);
        Matrix b = Matrix.generate(n, 2, (i, j) -> Math.cos(i * (j + 0.5)));
        Matrix c = Matrix.generate(1, n, (_, j) -> 0.1 * Math.sin(j * j));
        Plant plant =
                new Plant("rod", a.plus(0.7, Matrix.identity(n)), b, c.adjoint().times(c));
        Matrix exact = Care.of(plant.a, b, plant.q, plant.r()).solve().gain();
        SplittableRandom random = new SplittableRandom(6);
        for (int round = 1; round < 3; round++) {
            Rescaling units = units(random, plant, round);
            FeedbackSolution found = plant.in(units).withOutput(units.c(c)).solve(method, Options.defaults());
            assertRight(plant.name + round, units.originalGain(found.gain()), found.report(), exact);
        }
    }

    @Test
    void manyUnstableModesAreNotCalledUnreachable() {
        Matrix a = Matrix.generate(14, 14, (i, j) -> i == j ? Math.pow(4, i) : 0);
        assertThat(Feedback.of(a, Matrix.generate(14, 1, (_, _) -> 1)).solve().isStabilizing())
                .isTrue();
        assertThatThrownBy(() -> Feedback.of(Matrix.diagonal(1, 2), SECOND)
                        .withStateWeight(Matrix.identity(2))
                        .solve())
                .isInstanceOf(NoSolutionException.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"CGLS", "GRADIENT"})
    void sparseSolutionsAreTheSameInAnyUnits(SparseMethod method) {
        SplittableRandom random = new SplittableRandom(5);
        Matrix a = Matrix.generate(4, 4, (i, j) -> i == j ? -2 : Math.abs(i - j) == 1 ? 0.5 + 0.1 * i : 0);
        Matrix unit = Matrix.identity(4);
        Plant plant = new Plant("rod", a.plus(2, unit), unit, unit);
        Matrix gramian = Exact.lyapunov(false, Exact.of(a), Exact.of(unit), Exact.of(unit))
                .rounded();
        Options options = Options.defaults().withTolerance(1e-7);
        for (int round = 0; round < 4; round++) {
            Rescaling units = units(random, plant, round);
            SparseFeedbackSolution found = SparseFeedback.of(units.a(plant.a), units.b(unit), units.q(unit))
                    .withMass(units.e(unit))
                    .withInputWeight(units.r(unit))
                    .solve(method, options);
            assertRight("gain" + round, units.originalGain(found.gain().toDense()), found.report(), plant.exact(unit));
            SparseLyapunovSolution x = SparseLyapunov.ofInput(units.a(a), units.source(unit))
                    .withMass(units.e(unit))
                    .solve(method, options);
            assertRight("Gramian" + round, units.originalGramian(x.x().toDense()), x.report(), gramian);
        }
        Matrix one = Matrix.identity(1);
        SparseMatrix k = SparseFeedback.of(one, one, one.times(1e6))
                .withInputWeight(one.times(1e6))
                .solve(method, Options.defaults())
                .gain();
        assertThat(Exact.errorOfRows(k.toDense(), one.times(1 + Math.sqrt(2)))).isLessThan(1e-8);
    }

    @Test
    void theErrorOfALargeSparseSolutionIsEstimated() {
        Matrix a = Matrix.generate(240, 240, (i, j) -> i == j ? -2.2 : Math.abs(i - j) == 1 ? 1 : 0);
        SparseLyapunovSolution found =
                SparseLyapunov.of(a, Matrix.identity(240)).withLevel(3).solve();
        Matrix exact = a.inverse().times(-0.5);
        double error = found.x().toDense().minus(exact).norm() / exact.norm();
        assertThat(found.report().errorEstimate().orElseThrow()).isBetween(error / 2, 5 * error);
    }
}

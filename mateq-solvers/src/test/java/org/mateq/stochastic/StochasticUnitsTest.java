package org.mateq.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Exact;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.Rescaling;
import org.mateq.Verdict;
import org.mateq.linalg.Matrix;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.system.LinearSystem;

/** Well-conditioned problems, with every unit changed by up to 1e6 either way, against solutions in 90 digits. */
class StochasticUnitsTest {
    private static final int SEEDS = Integer.getInteger("mateq.seeds", 2);
    private static final Options DEFAULTS = Options.defaults();

    enum Shape {
        FULL,
        CASCADE,
        DIAGONAL,
        STIFF,
        LIGHTLY_DAMPED
    }

    /** A Gramian's equation. */
    private record Bilinear(Matrix a, Matrix e, Matrix n, Matrix b) {
        static Bilinear of(SplittableRandom random, Shape shape, boolean withMass) {
            Matrix full = NoisyPlant.gaussian(random, 3, 3);
            Matrix a = switch (shape) {
                case FULL -> full.times(0.3).plus(-2, Matrix.identity(3));
                case CASCADE -> Matrix.generate(3, 3, (i, j) -> i == j ? -1 - i : i == j + 1 ? 1 : 0);
                case DIAGONAL -> Matrix.diagonal(-1, -2, -3);
                case STIFF -> Matrix.diagonal(-1e3, -30, -1).plus(0.1, full);
                case LIGHTLY_DAMPED -> full.minus(full.adjoint()).plus(-0.05, Matrix.identity(3));
            };
            Matrix n = shape == Shape.CASCADE || shape == Shape.DIAGONAL
                    ? Matrix.generate(3, 3, (i, j) -> i == j + 1 ? 0.7 : 0)
                    : NoisyPlant.gaussian(random, 3, 3).times(0.05);
            Matrix e = withMass
                    ? Matrix.diagonal(1, 2, 0.5).plus(shape == Shape.FULL ? 0.1 : 0, full)
                    : Matrix.identity(3);
            Matrix b = shape == Shape.STIFF
                    ? Matrix.generate(3, 1, (i, _) -> 3 - i)
                    : Matrix.identity(3).columnRange(0, 1);
            return new Bilinear(e.times(a), e, e.times(n), e.times(b));
        }

        Bilinear in(Rescaling units) {
            return new Bilinear(units.a(a), units.e(e), units.a(n).times(1 / Math.sqrt(units.time())), units.source(b));
        }

        LinearSystem system() {
            return LinearSystem.of(a, b).withMass(e);
        }

        Matrix exact(Matrix further) {
            Exact source = Exact.of(b).times(Exact.of(b).transposed()).plus(Exact.of(further));
            return Exact.linear(
                            List.of(Exact.of(a), Exact.of(e), Exact.of(n)),
                            List.of(Exact.of(e), Exact.of(a), Exact.of(n)),
                            source)
                    .rounded();
        }
    }

    private static void assertRight(String what, Report report, double error) {
        assertThat(report.warnings()).as(what).isEmpty();
        assertThat(error).as(what).isLessThan(1e-6);
        assertThat(report.errorEstimate().orElseThrow()).as(what).isLessThanOrEqualTo(1e-6);
    }

    private static void assertAccepted(String what, Verdict right, Verdict wrong) {
        assertThat(right.accepted()).as(what + ": " + right.reason()).isTrue();
        assertThat(right.warnings()).as(what).isEmpty();
        assertThat(wrong.accepted()).as(what).isFalse();
    }

    /** With one state's row and column a thousandth too large. */
    private static Matrix spoiled(Matrix x) {
        double[] factors = {1.001, 1, 1};
        return x.scaled(factors, factors);
    }

    private static double errorOf(Rescaling units, Matrix x, Matrix gain, Exact.Riccati exact) {
        return Math.max(
                Exact.errorOfSolution(units.originalCost(x), exact.x()),
                Exact.errorOfRows(units.originalGain(gain), exact.gain()));
    }

    /** Value iteration is not made for stiff plants, and a method that rises from 0 needs a weight. */
    private static boolean suits(Enum<?> method, NoisyPlant.Kind kind) {
        String name = method.name();
        return !(name.contains("VALUE") && kind == NoisyPlant.Kind.STIFF)
                && !((name.contains("FIXED") || name.contains("HYBRID")) && kind == NoisyPlant.Kind.ZERO_WEIGHT);
    }

    @ParameterizedTest
    @EnumSource
    void continuousRiccati(NoisyPlant.Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random =
                    new SplittableRandom(100L * seed + kind.name().hashCode());
            NoisyPlant plant = NoisyPlant.of(random, kind, false, seed % 2 == 1);
            Exact.Riccati exact = plant.exact(plant.care().solve().gain()).orElseThrow();
            Rescaling units = Rescaling.random(random, 3, plant.b().columns(), 6, seed % 2 == 1, true);
            StochasticCare equation = plant.in(units).care();
            for (StochasticCareMethod method : StochasticCareMethod.values()) {
                if (suits(method, kind)) {
                    StochasticSolution found = equation.solve(method, DEFAULTS);
                    assertRight(method + " " + seed, found.report(), errorOf(units, found.x(), found.gain(), exact));
                }
            }
            Matrix x = equation.solve().x();
            assertAccepted("seed " + seed, equation.check(x), equation.check(spoiled(x)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void discreteRiccati(NoisyPlant.Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random =
                    new SplittableRandom(100L * seed + kind.name().hashCode());
            NoisyPlant plant = NoisyPlant.of(random, kind, true, seed % 2 == 1);
            Exact.Riccati exact = plant.exact(plant.dare().solve().gain()).orElseThrow();
            Rescaling units = Rescaling.random(random, 3, plant.b().columns(), 6, seed % 2 == 1, false);
            StochasticDare equation = plant.in(units).dare();
            for (StochasticDareMethod method : StochasticDareMethod.values()) {
                if (suits(method, kind)) {
                    StochasticSolution found = equation.solve(method, DEFAULTS);
                    assertRight(method + " " + seed, found.report(), errorOf(units, found.x(), found.gain(), exact));
                }
            }
            Matrix x = equation.solve().x();
            assertAccepted("seed " + seed, equation.check(x), equation.check(spoiled(x)));
        }
    }

    private static StochasticHInfinity game(NoisyPlant plant, Matrix bv) {
        return StochasticHInfinity.of(plant.system(), bv, plant.q(), plant.r())
                .withTerms(List.of(plant.a1()), List.of(plant.b1()));
    }

    @ParameterizedTest
    @EnumSource
    void hInfinity(NoisyPlant.Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random =
                    new SplittableRandom(100L * seed + kind.name().hashCode());
            NoisyPlant plant = NoisyPlant.of(random, kind, false, seed % 2 == 1);
            Matrix bv = NoisyPlant.gaussian(random, 3, 1);
            double least = game(plant, bv).leastGamma(0.2, DEFAULTS).gamma();
            HInfinitySolution plain = game(plant, bv).solve(2 * least);
            Exact.Riccati exact = plant.against(bv, 2 * least)
                    .exact(plain.gain().above(plain.disturbanceGain()))
                    .orElseThrow();
            int m = plant.b().columns();
            Rescaling units = Rescaling.random(random, 3, m + 1, 6, seed % 2 == 1, true);
            NoisyPlant both = plant.against(bv, 2 * least).in(units);
            NoisyPlant moved = new NoisyPlant(
                    false,
                    both.a(),
                    both.e(),
                    both.b().columnRange(0, m),
                    both.a1(),
                    both.b1().columnRange(0, m),
                    both.q(),
                    both.r().submatrix(0, m, 0, m));
            StochasticHInfinity equation = game(moved, both.b().columnRange(m, m + 1));
            double gamma = Math.sqrt(-both.r().get(m, m));
            HInfinitySolution found = equation.solve(gamma);
            assertRight(
                    "seed " + seed,
                    found.report(),
                    errorOf(units, found.x(), found.gain().above(found.disturbanceGain()), exact));
            assertAccepted("seed " + seed, equation.check(gamma, found.x()), equation.check(gamma, spoiled(found.x())));
            assertThat(equation.leastGamma(0.2, DEFAULTS).gamma() / (gamma / 2)).isBetween(1 / 1.2, 1.2);
        }
    }

    @ParameterizedTest
    @EnumSource
    void gramiansWithNTerms(Shape shape) {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            SplittableRandom random =
                    new SplittableRandom(100L * seed + shape.name().hashCode());
            Bilinear plant = Bilinear.of(random, shape, seed % 2 == 1);
            Matrix exact = plant.exact(Matrix.zeros(3, 3));
            Rescaling units = Rescaling.random(random, 3, 1, 6, seed % 2 == 1, true);
            Bilinear moved = plant.in(units);
            GeneralizedLyapunov dense =
                    GeneralizedLyapunov.ofInput(moved.system()).withTerms(List.of(moved.n()));
            for (GeneralizedMethod method : GeneralizedMethod.values()) {
                GeneralizedSolution found = dense.solve(method, DEFAULTS);
                assertRight(
                        method + " " + seed,
                        found.report(),
                        Exact.errorOfSolution(units.originalGramian(found.x()), exact));
                assertAccepted("dense " + seed, dense.check(found.x()), dense.check(spoiled(found.x())));
            }
            LinearSystem dual = LinearSystem.of(moved.a().adjoint())
                    .withMass(moved.e().adjoint())
                    .withOutput(moved.b().adjoint());
            for (LowRankGeneralizedLyapunov thin : List.of(
                    LowRankGeneralizedLyapunov.ofInput(moved.system()).withTerms(List.of(moved.n())),
                    LowRankGeneralizedLyapunov.ofOutput(dual)
                            .withTerms(List.of(moved.n().adjoint())))) {
                GeneralizedFactor found = thin.solve();
                Matrix z = found.z();
                assertRight(
                        "low rank " + seed,
                        found.report(),
                        Exact.errorOfSolution(units.originalGramian(z.times(z.adjoint())), exact));
                assertAccepted("low rank " + seed, thin.check(z), thin.check(z.scaledRows(new double[] {1.001, 1, 1})));
            }
        }
    }

    /** Along a chain, units that are each nearly right for their neighbours can still drift far apart. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLongRod(boolean withMass) {
        int n = 100;
        Matrix a = Matrix.generate(n, n, (i, j) -> i == j ? -2 : Math.abs(i - j) == 1 ? 1 : 0);
        Matrix b = Matrix.identity(n).columnRange(0, 1);
        Matrix end = b.times(b.adjoint());
        // The N term feeds the first variance back into the source, which only multiplies the plain Gramian.
        Matrix plain = Lyapunov.of(a, end).solve().x();
        Matrix exact = plain.times(1 / (1 - plain.get(0, 0)));
        Rescaling units = Rescaling.random(new SplittableRandom(1), n, 1, 6, withMass, true);
        Bilinear moved = new Bilinear(a, Matrix.identity(n), end, b).in(units);
        GeneralizedFactor thin = LowRankGeneralizedLyapunov.ofInput(moved.system())
                .withTerms(List.of(moved.n()))
                .solve();
        GeneralizedSolution dense = GeneralizedLyapunov.ofInput(moved.system())
                .withTerms(List.of(moved.n()))
                .solve();
        Matrix product = thin.z().times(thin.z().adjoint());
        assertRight("low rank", thin.report(), Exact.errorOfSolution(units.originalGramian(product), exact));
        assertRight("dense", dense.report(), Exact.errorOfSolution(units.originalGramian(dense.x()), exact));
    }

    /** In the diagonal shape, the quadratic term alone drives the second state, and through it the third. */
    @ParameterizedTest
    @EnumSource(names = {"FULL", "CASCADE", "DIAGONAL", "STIFF"})
    void quadraticGramians(Shape shape) {
        Matrix g = Matrix.generate(3, 3, (i, j) -> i == j + 1 ? 1 : 0);
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            SplittableRandom random =
                    new SplittableRandom(100L * seed + shape.name().hashCode());
            Bilinear some = Bilinear.of(random, shape, false);
            Bilinear plant = shape == Shape.DIAGONAL
                    ? new Bilinear(some.a(), some.e(), some.n().times(0), some.b())
                    : some;
            Matrix exact = Matrix.zeros(3, 3);
            for (int step = 0; step < 25; step++) {
                Matrix factor = g.times(exact).times(g.adjoint());
                exact = plant.exact(factor.timesEntrywise(factor));
            }
            Rescaling units = Rescaling.random(random, 3, 1, 6, false, true);
            Bilinear moved = plant.in(units);
            QuadraticBilinear equation = QuadraticBilinear.ofInput(
                            moved.a(),
                            units.a(g),
                            g.scaledColumns(units.states()).times(1 / Math.sqrt(units.time() * units.cost())),
                            moved.b())
                    .withTerms(List.of(moved.n()));
            for (QuadraticMethod method : QuadraticMethod.values()) {
                QuadraticSolution found = equation.solve(method, DEFAULTS);
                assertRight(
                        method + " " + seed,
                        found.report(),
                        Exact.errorOfSolution(units.originalGramian(found.x()), exact));
                assertAccepted(method + " " + seed, equation.check(found.x()), equation.check(spoiled(found.x())));
            }
        }
    }
}

package org.mateq.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Exact;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.Rescaling;
import org.mateq.Rods;
import org.mateq.Samples;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftStrategy;
import org.mateq.lyapunov.LowRankLyapunov;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.lyapunov.LyapunovFactor;
import org.mateq.reduction.BalancedTruncation;
import org.mateq.reduction.FrequencyResponse;
import org.mateq.reduction.ReducedModel;
import org.mateq.reduction.ReductionMethod;
import org.mateq.reduction.StateSpace;
import org.mateq.system.LinearSystem;

/** Well-conditioned problems in random units. The reference is the dense solver's answer in the first units. */
class LowRankUnitsTest {
    private static final int SEEDS = 8;
    private static final double DECADES = 6;

    enum Kind {
        STABLE,
        UNSTABLE,
        ROD,
        STIFF,
        WEAKLY_WEIGHTED,
        DAMPED_CHAIN,
        UNDAMPED_CHAIN,
        FREE_CHAIN,
        INTEGRATORS,
        ZERO_WEIGHT
    }

    private record Plant(Matrix a, Matrix e, Matrix b, Matrix c) {
        static Plant of(Kind kind, int seed) {
            Samples samples = new Samples(seed, false);
            int n = kind == Kind.ROD ? 60 : kind == Kind.INTEGRATORS ? 2 + seed % 3 : 4 + 2 * (seed % 3);
            Matrix b = samples.gaussian(n, 2);
            Matrix c = samples.gaussian(2, n);
            Matrix identity = Matrix.identity(n);
            Matrix a = switch (kind) {
                case STABLE -> samples.stable(n, false);
                case UNSTABLE, ZERO_WEIGHT -> samples.stable(n, false).plus(0.9, identity);
                case ROD -> Rods.dynamics(n, 5 * (seed % 3), 0).toDense();
                case STIFF -> diagonal(n, i -> -Math.pow(1e6, i / (n - 1.0)));
                case WEAKLY_WEIGHTED -> diagonal(n, i -> i == 0 ? -1e-8 : -i);
                case DAMPED_CHAIN -> chain(n / 2, 0.02, false);
                case UNDAMPED_CHAIN -> chain(n / 2, 0, false);
                case FREE_CHAIN -> chain(n / 2, 0, true);
                case INTEGRATORS -> Matrix.generate(n, n, (i, j) -> j == i + 1 ? 1 : 0);
            };
            if (kind == Kind.WEAKLY_WEIGHTED) {
                Matrix weak = diagonal(n, i -> i == 0 ? 1e-5 : 1);
                b = weak.times(b);
                c = c.times(weak);
            }
            Matrix e = kind == Kind.ROD ? Rods.mass(n).toDense() : identity;
            return new Plant(a, e, b, kind == Kind.ZERO_WEIGHT ? c.times(0) : c);
        }

        private static Matrix diagonal(int n, IntToDoubleFunction entry) {
            return Matrix.diagonal(IntStream.range(0, n).mapToDouble(entry).toArray());
        }

        private static Matrix chain(int masses, double damping, boolean free) {
            Matrix springs = Rods.tridiagonal(masses, 1, -2, 1)
                    .toDense()
                    .plus(diagonal(masses, i -> free && (i == 0 || i == masses - 1) ? 1 : 0));
            Matrix identity = Matrix.identity(masses);
            return Matrix.ofBlocks(identity.times(0), identity, springs, springs.times(damping));
        }

        Rescaling units(int seed, boolean continuous) {
            boolean withMass = seed % 2 == 0 || !e.isIdentity();
            return Rescaling.random(new SplittableRandom(seed), a.rows(), b.columns(), DECADES, withMass, continuous);
        }

        LinearSystem in(Rescaling units) {
            return LinearSystem.of(units.a(a).toSparse(), units.b(b), units.c(c))
                    .withMass(units.e(e).toSparse());
        }
    }

    private static void forEachSeed(IntConsumer test) {
        assertAll(IntStream.range(0, SEEDS)
                .mapToObj(seed -> () -> assertThatCode(() -> test.accept(seed))
                        .as("seed %d", seed)
                        .doesNotThrowAnyException()));
    }

    private static void assertRight(Report report, double error) {
        assertThat(report.warnings()).isEmpty();
        assertThat(report.errorEstimate()).isPresent();
        assertThat(error).as("%s", report).isLessThan(1e-6);
    }

    private static LowRankSettings shifts(int seed) {
        List<ShiftStrategy> strategies = List.of(ShiftStrategy.values());
        return LowRankSettings.defaults()
                .withShifts(strategies.get(seed % strategies.size()))
                .withCompression(seed % 3 == 0);
    }

    private static void assertSolves(LowRankCare equation, Rescaling units, Matrix x, Matrix gain) {
        LowRankCare weighted = equation.withInputWeight(units.r(Matrix.identity(gain.rows())));
        for (LowRankRiccatiMethod method : List.of(LowRankRiccatiMethod.RADI, LowRankRiccatiMethod.NEWTON_ADI)) {
            LowRankCareSolution whole = weighted.solve(method, Options.defaults());
            assertRight(whole.report(), Exact.errorOfSolution(units.originalCost(whole.x()), x));
            assertRight(whole.report(), Exact.errorOfRows(units.originalGain(whole.gain()), gain));
            assertThat(weighted.check(whole.z()).reason()).isEqualTo("X is the stabilizing solution");
            LowRankCareSolution alone = weighted.gainOnly().solve(method, Options.defaults());
            assertRight(alone.report(), Exact.errorOfRows(units.originalGain(alone.gain()), gain));
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void riccati(Kind kind) {
        forEachSeed(seed -> {
            Plant plant = Plant.of(kind, seed);
            RiccatiSolution expected = Care.ofOutput(plant.a, plant.b, plant.c, Matrix.identity(2))
                    .withMass(plant.e)
                    .solve();
            Rescaling units = plant.units(seed, true);
            assertSolves(
                    LowRankCare.ofOutput(plant.in(units)).withSettings(shifts(seed)),
                    units,
                    expected.x(),
                    expected.gain());
        });
    }

    /** G acts on states and equations alike, so both change by one factor; or else G is a part of A, and they do not. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void riccatiUnderAConstraint(boolean givenApart) {
        forEachSeed(seed -> {
            Plant plant = Plant.of(seed % 2 == 0 ? Kind.ROD : Kind.UNSTABLE, seed);
            int n = plant.a.rows();
            Matrix g = new Samples(-seed - 1, false).gaussian(n, 2);
            Matrix free = Qr.of(g).complement();
            Matrix small = Care.ofOutput(
                            free.adjoint().times(plant.a).times(free),
                            free.adjoint().times(plant.b),
                            plant.c.times(free),
                            Matrix.identity(2))
                    .withMass(free.adjoint().times(plant.e).times(free))
                    .solve()
                    .x();
            Matrix x = free.times(small).times(free.adjoint());
            Matrix gain = plant.b.adjoint().times(x).times(plant.e);
            if (givenApart) {
                Rescaling any = plant.units(seed, true);
                Rescaling units = new Rescaling(any.states(), any.states(), any.inputs(), any.time(), any.cost());
                LinearSystem system = plant.in(units).withConstraint(g.scaled(any.states(), any.inputs()));
                assertSolves(LowRankCare.ofOutput(system), units, x, gain);
                return;
            }
            Matrix none = Matrix.zeros(2, 2);
            Plant whole = new Plant(
                    Matrix.ofBlocks(plant.a, g, g.adjoint(), none),
                    padded(plant.e),
                    plant.b.above(none),
                    plant.c.beside(none));
            Rescaling units = whole.units(seed, true);
            assertSolves(LowRankCare.ofOutput(whole.in(units)), units, padded(x), gain.beside(none));
        });
    }

    private static Matrix padded(Matrix m) {
        return m.beside(Matrix.zeros(m.rows(), 2)).above(Matrix.zeros(2, m.rows() + 2));
    }

    @Test
    void lyapunovOfIndexOne() {
        forEachSeed(seed -> {
            Plant plant = Plant.of(Kind.STABLE, seed);
            Samples samples = new Samples(-seed - 1, false);
            int n = plant.a.rows();
            Matrix a12 = samples.gaussian(n, 2);
            Matrix slaved = samples.gaussian(2, n);
            Matrix a22 = samples.invertible(2);
            Plant whole = new Plant(
                    Matrix.ofBlocks(
                            plant.a.minus(a12.times(slaved)),
                            a12,
                            a22.times(slaved).times(-1),
                            a22),
                    padded(plant.e),
                    plant.b.above(Matrix.zeros(2, 2)),
                    plant.c.beside(Matrix.zeros(2, 2)));
            Rescaling units = whole.units(seed, true);
            LyapunovFactor found = LowRankLyapunov.ofInput(whole.in(units).withInput(units.source(whole.b)))
                    .solve();
            Matrix lift = Matrix.identity(n).above(slaved);
            Matrix x =
                    lift.times(Lyapunov.ofInput(plant.a, plant.b).solve().x()).times(lift.adjoint());
            assertRight(found.report(), Exact.errorOfSolution(units.originalGramian(found.x()), x));
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"STABLE", "ROD", "STIFF", "WEAKLY_WEIGHTED", "DAMPED_CHAIN"})
    void gramians(Kind kind) {
        forEachSeed(seed -> {
            Plant plant = Plant.of(kind, seed);
            Rescaling units = plant.units(seed, true);
            LinearSystem system = plant.in(units).withInput(units.source(plant.b));
            LowRankLyapunov reach = LowRankLyapunov.ofInput(system).withSettings(shifts(seed));
            LyapunovFactor p = reach.solve();
            Matrix x =
                    Lyapunov.ofInput(plant.a, plant.b).withMass(plant.e).solve().x();
            assertRight(p.report(), Exact.errorOfSolution(units.originalGramian(p.x()), x));
            assertThat(reach.check(p.z()).accepted()).isTrue();
            LyapunovFactor q = LowRankLyapunov.ofOutput(system).solve();
            Matrix y = Lyapunov.ofOutput(plant.a, plant.c)
                    .withMass(plant.e)
                    .solve()
                    .x();
            assertRight(q.report(), Exact.errorOfSolution(units.originalCost(q.x()), y));
        });
    }

    @Test
    void gramiansInDiscreteTime() {
        forEachSeed(seed -> {
            Plant other = Plant.of(seed % 3 == 0 ? Kind.INTEGRATORS : Kind.STABLE, seed);
            Plant plant = new Plant(seed % 3 == 0 ? other.a : other.a.plusIdentity(), other.e, other.b, other.c);
            Rescaling units = plant.units(seed, false);
            LyapunovFactor found = LowRankLyapunov.ofInput(plant.in(units).withInput(units.source(plant.b)))
                    .discrete()
                    .solve();
            Matrix x = Lyapunov.ofInput(plant.a, plant.b).discrete().solve().x();
            assertRight(found.report(), Exact.errorOfSolution(units.originalGramian(found.x()), x));
        });
    }

    /** The units of single inputs and outputs are a part of a reduction's aim, so all of them change alike. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ZERO_WEIGHT")
    void reductionAndResponse(Kind kind) {
        forEachSeed(seed -> {
            Plant plant = Plant.of(kind, seed);
            Rescaling any = plant.units(seed, true);
            double input = any.inputs()[0];
            Rescaling units =
                    new Rescaling(any.equations(), any.states(), new double[] {input, input}, any.time(), any.cost());
            double gain = input * Math.sqrt(units.time() * units.cost());
            Matrix exact = plant.c.times(
                    plant.e.times(new Complex(0, 0.77)).minus(plant.a).solve(plant.b));
            FrequencyResponse response = StateSpace.of(plant.in(units)).frequencyResponse(0.77 * units.time());
            assertRight(response.report(), distance(response.values().getFirst().times(1 / gain), exact));
            ReducedModel first = BalancedTruncation.of(
                            LinearSystem.of(plant.a, plant.b, plant.c).withMass(plant.e))
                    .withResponseBound(1e-3 * exact.norm())
                    .solve();
            for (ReductionMethod method : List.of(ReductionMethod.DENSE, ReductionMethod.LOW_RANK)) {
                ReducedModel model = BalancedTruncation.of(plant.in(units))
                        .withResponseBound(1e-3 * exact.norm() * gain)
                        .solve(method, Options.defaults());
                Matrix value = model.responseAt(0.77 * units.time()).times(1 / gain);
                assertThat(distance(value, exact)).isLessThan(2e-3);
                assertRight(model.report(), distance(value, first.responseAt(0.77)));
            }
        });
    }

    private static double distance(Matrix actual, Matrix expected) {
        return actual.minus(expected).norm() / expected.norm();
    }
}

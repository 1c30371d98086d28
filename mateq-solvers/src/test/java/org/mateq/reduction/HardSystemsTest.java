package org.mateq.reduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Rescaling;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.system.LinearSystem;

/** Filters, beams and networks as users write them down: stiff, and in units that differ by many decades. */
class HardSystemsTest {
    private static final double LENGTH = 2;
    private static final double BENDING = 1.3e5;

    /** A Butterworth filter in companion form. */
    private static LinearSystem butterworth(int order, double cutoff) {
        double[] coefficients = new double[order + 1];
        coefficients[0] = 1;
        double angle = Math.PI / (2 * order);
        for (int k = 1; k <= order; k++) {
            coefficients[k] = coefficients[k - 1] * cutoff * Math.cos((k - 1) * angle) / Math.sin(k * angle);
        }
        return LinearSystem.of(
                Matrix.generate(order, order, (i, j) -> i == 0 ? -coefficients[j + 1] : i == j + 1 ? 1 : 0),
                unit(order, 0),
                unit(order, order - 1).adjoint().times(coefficients[order]));
    }

    private static Matrix unit(int order, int index) {
        return Matrix.generate(order, 1, (i, _) -> i == index ? 1 : 0);
    }

    /** A steel cantilever of cubic elements with Rayleigh damping, pushed and measured at its tip. */
    private static LinearSystem cantilever(int elements) {
        double h = LENGTH / elements;
        double[][] bending = {{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}};
        double[][] inertia = {{156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}};
        int n = 2 * elements;
        SparseMatrix.Builder k = SparseMatrix.builder(n, n);
        SparseMatrix.Builder m = SparseMatrix.builder(n, n);
        for (int first = -2; first < n - 2; first += 2) {
            for (int i = Math.max(0, -first); i < 4; i++) {
                for (int j = Math.max(0, -first); j < 4; j++) {
                    double lever = Math.pow(h, i % 2 + j % 2);
                    k.add(first + i, first + j, BENDING / (h * h * h) * lever * bending[i][j]);
                    m.add(first + i, first + j, 25 * h / 420 * lever * inertia[i][j]);
                }
            }
        }
        SparseMatrix mass = m.build();
        SparseMatrix stiffness = k.build();
        Matrix tip = unit(n, n - 2);
        return LinearSystem.secondOrder(mass, mass.times(0.3).plus(4e-5, stiffness), stiffness, tip, tip.adjoint());
    }

    private static ReducedModel reduced(LinearSystem system, ReductionMethod method) {
        return BalancedTruncation.of(system).withOrder(4).solve(method, Options.defaults());
    }

    private static void assertSameHankelValues(ReducedModel model, ReducedModel reference) {
        assertThat(model.report().warnings()).isEmpty();
        for (int i = 0; i < 4; i++) {
            assertThat(model.hankelValues()[i])
                    .isCloseTo(
                            reference.hankelValues()[i], within(1e-6 * reference.hankelValues()[0]));
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 7e10", "6, 5e9", "7, 1e-4", "8, 6", "9, 3e6", "12, 1e3", "16, 40"})
    void aFilterIsRightFromItsPassBandToDeepInItsStopBand(int order, double cutoff) {
        double[] ratios = {0, 1e-4, 0.1, 1, 30, 1e3, 1e6};
        FrequencyResponse response = StateSpace.of(butterworth(order, cutoff))
                .frequencyResponse(
                        Arrays.stream(ratios).map(ratio -> ratio * cutoff).toArray());
        assertThat(response.report().warnings()).isEmpty();
        for (int k = 0; k < ratios.length; k++) {
            assertThat(response.magnitudes()[k])
                    .isCloseTo(1 / Math.hypot(1, Math.pow(ratios[k], order)), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource(ReductionMethod.class)
    void theHankelValuesOfAFilterDoNotDependOnItsCutoff(ReductionMethod method) {
        assertSameHankelValues(reduced(butterworth(7, 2e9), method), reduced(butterworth(7, 1), ReductionMethod.DENSE));
    }

    @Test
    void aTruePoleIsStillNamedInAnyUnits() {
        Matrix a = Matrix.generate(2, 2, (i, j) -> i == j ? 0 : i == 0 ? 0x1p40 : -0x1p-38);
        StateSpace oscillator = StateSpace.of(a, unit(2, 1), unit(2, 0).adjoint());
        assertThatThrownBy(() -> oscillator.frequencyResponse(2))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("pole");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aBeamInRandomUnitsKeepsItsHankelValues(int seed) {
        LinearSystem beam = cantilever(2);
        Rescaling units = Rescaling.random(new SplittableRandom(seed), beam.order(), 1, 6, true, false);
        LinearSystem rescaled = LinearSystem.of(
                        units.a(beam.a().toDense()),
                        beam.b().toDense().scaledRows(units.equations()),
                        beam.c().toDense().scaledColumns(units.states()))
                .withMass(units.e(beam.e().toDense()));
        assertSameHankelValues(reduced(rescaled, ReductionMethod.LOW_RANK), reduced(beam, ReductionMethod.DENSE));
    }

    @Test
    void aResidualThatIsOnlyRoundingDoesNotStopAReduction() {
        LinearSystem beam = cantilever(14);
        assertSameHankelValues(reduced(beam, ReductionMethod.LOW_RANK), reduced(beam, ReductionMethod.DENSE));
    }

    /** The largest Hankel value has converged on the coarse mesh, and on the fine one rounding limits it. */
    @Test
    void aFineBeamIsReducedWithinItsEstimate() {
        ReducedModel fine = reduced(cantilever(250), ReductionMethod.LOW_RANK);
        double coarse = reduced(cantilever(40), ReductionMethod.DENSE).hankelValues()[0];
        double error = Math.abs(fine.hankelValues()[0] / coarse - 1);
        assertThat(error)
                .isLessThan(1e-4)
                .isLessThan(10 * fine.report().errorEstimate().orElseThrow());
    }

    @Test
    void aFineBeamHasItsStaticDeflection() {
        FrequencyResponse response = StateSpace.of(cantilever(200)).frequencyResponse(0);
        assertThat(response.report().warnings()).isEmpty();
        assertThat(response.magnitudes()[0]).isCloseTo(Math.pow(LENGTH, 3) / (3 * BENDING), withinPercentage(1e-4));
    }

    @Test
    void theAutomaticMethodTurnsToDenseGramiansWhenTheStepsRunOut() {
        int n = 1001;
        SparseMatrix.Builder a = SparseMatrix.builder(n, n);
        IntStream.range(0, n).forEach(i -> a.add(i, i, -1.0 - i));
        Matrix b = Matrix.generate(n, 1, (_, _) -> 1);
        ReducedModel model = BalancedTruncation.of(LinearSystem.of(a.build(), b, b.adjoint()))
                .solve(Options.defaults().withMaxIterations(2));
        assertThat(model.report().method()).isEqualTo("dense");
        // The Gramians of a symmetric system are equal, so the Hankel values add up to their trace.
        double trace = IntStream.rangeClosed(1, n).mapToDouble(i -> 0.5 / i).sum();
        assertThat(Arrays.stream(model.hankelValues()).sum()).isCloseTo(trace, within(1e-9));
    }

    @Test
    void aForceMayActOnANodeWithoutMass() {
        Matrix first = unit(2, 0).times(unit(2, 0).adjoint());
        Matrix springs = Matrix.generate(2, 2, (i, j) -> i == j ? 2 : -1);
        LinearSystem structure = LinearSystem.secondOrder(
                first, first, springs, unit(2, 1), unit(2, 1).adjoint());
        // The corner of the inverse of [1 + i, -1; -1, 2].
        Matrix exact = Matrix.identity(1).times(new Complex(0.6, -0.2));
        Matrix value = StateSpace.of(structure).frequencyResponse(1).values().getFirst();
        assertThat(value.minus(exact).norm()).isLessThan(1e-14);
        assertThat(BalancedTruncation.of(structure)
                        .solve()
                        .responseAt(1)
                        .minus(exact)
                        .norm())
                .isLessThan(1e-13);
    }

    /** The states of a chain act forwards by faint links of their own, and on both sides through algebraic states. */
    @ParameterizedTest
    @EnumSource(names = {"DENSE", "LOW_RANK"})
    void linksThroughAlgebraicStatesAreNotMagnified(ReductionMethod method) {
        int n = 12;
        Matrix direct = Matrix.generate(n, n, (i, j) -> i == j ? -3 : i == j + 1 ? 1e-9 : 0);
        Matrix indirect = Matrix.generate(n, n, (i, j) -> Math.abs(i - j) == 1 ? 1 : 0);
        Matrix zero = Matrix.zeros(n, n);
        Matrix identity = Matrix.identity(n);
        Matrix b = unit(n, 0);
        LinearSystem network = LinearSystem.of(
                        Matrix.ofBlocks(direct, identity, indirect, identity.times(-1)),
                        unit(2 * n, 0),
                        unit(2 * n, 0).adjoint())
                .withMass(Matrix.ofBlocks(identity, zero, zero, zero));
        LinearSystem eliminated = LinearSystem.of(direct.plus(indirect), b, b.adjoint());
        assertSameHankelValues(reduced(network, method), reduced(eliminated, ReductionMethod.DENSE));
    }
}

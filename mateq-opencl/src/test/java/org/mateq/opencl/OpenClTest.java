package org.mateq.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.BadInputException;
import org.mateq.NotConvergedException;
import org.mateq.differential.ComputeDevice;
import org.mateq.differential.Dle;
import org.mateq.differential.Dre;
import org.mateq.differential.DreSolution;
import org.mateq.differential.ExponentialMethod;
import org.mateq.internal.LejaEngine;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.models.Model;
import org.mateq.opencl.OpenClDevice.Kind;

class OpenClTest {
    private static final OpenClDevice DEVICE = (OpenClDevice) new OpenCl().find();

    private static Map<String, StoredMatrix> model(String name, int size) {
        return Model.named(name).orElseThrow().build(size);
    }

    private static Dle heat(int side) {
        var plant = model("heat2d", side);
        return Dle.ofInput(plant.get("A"), plant.get("B"), 0.1);
    }

    private static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(tolerance * expected.norm());
    }

    private static OpenClDevice described(String name, Kind kind, boolean hasDoubles) {
        return new OpenClDevice(DEVICE.id(), name, kind, hasDoubles, DEVICE.limits());
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "67,3,1", "67,4,1e-200", "1031,9,1e200"})
    void theLoopIsTheRecurrence(int n, int columns, double scale) {
        // Unsymmetric, with empty rows.
        Matrix s = Matrix.generate(n, n, (i, j) -> i % 5 != 4 && (i + 3 * j) % 31 == 0 ? Math.cos(i - 2 * j) : 0);
        Matrix term = Matrix.generate(n, columns, (i, j) -> scale * Math.cos(i * (j + 1)));
        Matrix sum = term.times(0.5);
        try (LejaEngine.Loop loop = DEVICE.open(s.adjoint().toSparse())) {
            loop.upload(term);
            loop.begin(0.5);
            for (double node : new double[] {2, -2, 0.3}) {
                loop.advance(node, node / 7);
                term = s.times(term).plus(-node, term);
                sum = sum.plus(node / 7, term);
                assertThat(loop.termNorm() / term.norm()).isCloseTo(1, within(1e-14));
            }
            assertClose(loop.download(), sum, 1e-14);
        }
    }

    @ParameterizedTest
    @CsvSource({"heat2d,13", "convection2d,11", "noisy-heat,5"})
    void dreGivesTheLocalAnswer(String name, int side) {
        var plant = model(name, side);
        int n = side * side;
        Dre equation = Dre.ofOutput(plant.get("A"), plant.get("B"), plant.get("C"), 0.05)
                .withTerms(plant.containsKey("N1") ? List.of(plant.get("N1")) : List.of())
                .withMass(Matrix.diagonal(
                        IntStream.range(0, n).mapToDouble(i -> 1 + 1.0 * i / n).toArray()))
                .withInitialValue(Matrix.generate(n, 5, (i, j) -> Math.cos((i + 1) * (j + 1))), Matrix.identity(5))
                .withGainsAt(0.025)
                .withSteps(8);
        DreSolution local = equation.solve();
        DreSolution solution = equation.withDevice(DEVICE).solve();
        assertClose(solution.x(), local.x(), 1e-12);
        assertClose(solution.gains().getFirst(), local.gains().getFirst(), 1e-12);
    }

    /** The stiffer one takes several substeps, between which the block stays on the device. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e4})
    void dleGivesTheClosedForm(double stiffness) {
        int n = 45;
        double[] rates = IntStream.range(0, n)
                .mapToDouble(i -> 0.5 - stiffness * i * i / n - 1e-3)
                .toArray();
        Matrix exact = Matrix.generate(n, n, (i, j) -> Math.expm1(rates[i] + rates[j]) / (rates[i] + rates[j]));
        Dle equation = Dle.ofInput(Matrix.diagonal(rates), Matrix.generate(n, 1, (_, _) -> 1), 1)
                .withSteps(2);
        assertClose(equation.withDevice(DEVICE).solve().x(), exact, stiffness == 1 ? 1e-13 : 1e-10);
    }

    @Test
    void solvesMayShareADevice() {
        Matrix local = heat(9).solve().x();
        IntStream.range(0, 4)
                .parallel()
                .forEach(_ -> assertClose(heat(9).withDevice(DEVICE).solve().x(), local, 1e-12));
    }

    @Test
    void aZeroPlantIsSolvedAndAnOverflowIsReported() {
        Matrix b = Matrix.of(new double[] {1}, new double[] {2});
        Dle still = Dle.ofInput(SparseMatrix.builder(2, 2).build(), b, 3);
        assertClose(still.withDevice(DEVICE).solve().x(), b.times(b.adjoint()).times(3), 1e-14);
        assertThatThrownBy(Dle.ofInput(Matrix.diagonal(900, 1), b, 3).withDevice(DEVICE)::solve)
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("overflowed");
    }

    @Test
    void whatCannotRunOnTheDeviceIsRefused() {
        Dle equation = heat(3).withDevice(DEVICE);
        assertRefused(equation.withExponential(ExponentialMethod.KRYLOV), "krylov does not run on a device");
        assertRefused(equation.withMass(Matrix.generate(9, 9, (i, j) -> i == j ? 10 : 1)), "E is not diagonal");
        ComputeDevice small =
                new OpenClDevice(DEVICE.id(), "small", Kind.GPU, true, new OpenClDevice.Limits(30_000, 30_000, 64));
        assertRefused(heat(12).withDevice(small), "does not fit on small");
    }

    private static void assertRefused(Dle equation, String cause) {
        assertThatThrownBy(equation::solve)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aGpuIsPreferredButOnlyWithDoublePrecision() {
        OpenClDevice cpu = described("Host", Kind.CPU, true);
        OpenClDevice single = described("Laptop", Kind.GPU, false);
        OpenClDevice gpu = described("Card", Kind.GPU, true);
        assertThat(OpenCl.choose(List.of(cpu, single, gpu), "")).isSameAs(gpu);
        assertThat(OpenCl.choose(List.of(cpu, single, gpu), "host")).isSameAs(cpu);
        assertThatThrownBy(() -> OpenCl.choose(List.of(cpu, single), "laptop"))
                .isInstanceOf(BadInputException.class)
                .hasMessage("the solver needs double precision, which is missing from Laptop");
        assertThatThrownBy(() -> OpenCl.choose(List.of(cpu, single), "card")).hasMessageEndingWith("Host and Laptop");
    }
}

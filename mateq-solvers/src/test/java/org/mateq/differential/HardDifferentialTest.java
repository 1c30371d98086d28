package org.mateq.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Options;
import org.mateq.Plants;
import org.mateq.Rescaling;
import org.mateq.linalg.Matrix;
import org.mateq.system.LinearSystem;

/** Equations on which steps and their companion can agree and both be wrong, and the same equation in other units. */
class HardDifferentialTest {
    private static final Matrix I2 = Matrix.identity(2);
    private static final Matrix SECOND = matrix("0; 1");

    /** By Radon's lemma, in many short steps of the Hamiltonian's flow. */
    private static Matrix exact(Matrix a, Matrix b, Matrix c, Matrix start, double horizon) {
        int n = a.rows();
        int steps = 400;
        Matrix flow = Matrix.ofBlocks(
                        a.times(-1), b.times(b.adjoint()), c.adjoint().times(c), a.adjoint())
                .times(horizon / steps)
                .exp();
        Matrix x = start;
        for (int k = 0; k < steps; k++) {
            Matrix moved = flow.times(Matrix.identity(n).above(x));
            x = moved.rowRange(n, 2 * n).times(moved.rowRange(0, n).inverse());
        }
        return x;
    }

    @ParameterizedTest
    @ValueSource(doubles = {6.28, 2 * Math.PI, 4 * Math.PI, 16 * Math.PI})
    void anOscillatorOverWholePeriods(double frequency) {
        Matrix a = matrix("0 1; -1 0").times(frequency);
        Dre equation = Dre.ofOutput(a, SECOND, Matrix.zeros(1, 2), 8).withInitialValue(I2, I2);
        Matrix exact = exact(a, SECOND, Matrix.zeros(1, 2), I2, 8);
        assertClose(equation.solve().x(), exact, 1e-3);
        assertThat(equation.withSteps(8).solve().report().warnings()).isNotEmpty();
    }

    /** Turned, no scaling of the states can bring the weak mode up. */
    @ParameterizedTest
    @CsvSource({"1e-6, 20, 1e-4, 0", "1e-8, 30, 1e-5, 0", "1e-6, 20, 1e-4, 0.6", "1e-8, 30, 1e-5, 0.6"})
    void aWeaklyWeightedUnstableModeIsKept(double weight, double horizon, double tolerance, double angle) {
        Matrix turn = matrix("0 1; -1 0").times(angle).exp();
        Matrix a = turn.times(Matrix.diagonal(-1, 1)).times(turn.adjoint());
        Dre equation = Dre.ofOutput(a, turn, Matrix.diagonal(1, weight).times(turn.adjoint()), horizon);
        Matrix gain = equation.solve(Options.defaults().withTolerance(tolerance))
                .gain()
                .times(turn);
        double rate = Math.hypot(1, weight);
        double weak = weight * weight / (2 * rate / Math.expm1(2 * rate * horizon) + weight * weight / (rate + 1));
        assertClose(gain, Matrix.diagonal(Math.sqrt(2) - 1, weak), 1e-3);
    }

    @Test
    void whatIsLeftAfterTheRestHasDecayedIsKept() {
        Matrix turn = matrix("0.6 0.8; -0.8 0.6");
        Matrix a = turn.times(Matrix.diagonal(-3, -0.01)).times(turn.adjoint());
        Dle equation =
                Dle.ofInput(a, Matrix.zeros(2, 1), 10).withInitialValue(turn.scaledColumns(new double[] {1, 1e-8}), I2);
        Matrix modal = turn.adjoint().times(equation.solve().x()).times(turn);
        assertClose(modal, Matrix.diagonal(Math.exp(-60), 1e-16 * Math.exp(-0.2)), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-8, 1e-17})
    void aStateThatHardlyLeaksIsKept(double leak) {
        Matrix x = Dle.ofInput(matrix("-1 0; 1 " + -leak), matrix("1; 0"), 10)
                .solve()
                .x();
        assertClose(x.submatrix(1, 2, 1, 2), Matrix.diagonal(10 + 2 * Math.expm1(-10) - Math.expm1(-20) / 2), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 0.05, 1e3})
    void theEndOfAChainOfIntegratorsIsKept(double horizon) {
        Matrix a = Matrix.generate(5, 5, (i, j) -> j == i + 1 ? 1 : 0);
        Matrix x = Dle.ofInput(a, Matrix.identity(5).columnRange(4, 5), horizon)
                .solve()
                .x();
        assertClose(x.submatrix(0, 1, 0, 1), Matrix.diagonal(Math.pow(horizon, 9) / (24 * 24 * 9)), 1e-6);
    }

    @Test
    void aHugeStartDoesNotHideAnotherState() {
        Dle equation = Dle.ofInput(I2.times(-1), SECOND, 1).withInitialValue(matrix("1e9; 0"), matrix("1"));
        assertClose(equation.solve().x().submatrix(1, 2, 1, 2), Matrix.diagonal(-Math.expm1(-2) / 2), 1e-6);
    }

    @Test
    void aHorizonLongAfterXHasSettledIsNoObstacle() {
        assertClose(
                Dre.ofOutput(matrix("-1"), matrix("1"), matrix("1"), 1e4)
                        .solve()
                        .x(),
                Matrix.diagonal(Math.sqrt(2) - 1),
                1e-4);
    }

    @Test
    void aGainThatIsSmallBesideXIsAccurateToo() {
        Matrix b = SECOND.times(1e3);
        Matrix c = Matrix.diagonal(1, 0.01);
        assertClose(
                Dre.ofOutput(I2.times(-1), b, c, 5).solve().gain(),
                b.adjoint().times(exact(I2.times(-1), b, c, I2.times(0), 5)),
                1e-3);
    }

    @ParameterizedTest
    @EnumSource(Plants.class)
    void otherUnitsGiveTheSameAnswer(Plants kind) {
        SplittableRandom random = new SplittableRandom(kind.name().hashCode());
        for (SplittingMethod method : SplittingMethod.values()) {
            int n = random.nextInt(2, 6);
            Plants.Plant plant = kind.make(random, n, 0, false);
            Matrix unit = Matrix.identity(n);
            Rescaling units = Rescaling.random(random, n, plant.b().columns(), 6, random.nextBoolean(), true);
            LinearSystem system = LinearSystem.of(units.a(plant.a()), units.b(plant.b()), units.c(plant.c()))
                    .withMass(units.e(unit));
            double tolerance = method.name().startsWith("LIE") ? 1e-2 : 1e-4;
            Options options = Options.defaults().withTolerance(tolerance);
            ExponentialMethod exponential = random.nextBoolean() ? ExponentialMethod.LEJA : ExponentialMethod.KRYLOV;
            double horizon = 0.5 / units.time();

            DreSolution cost = Dre.ofOutput(system, horizon)
                    .withInputWeight(units.r(Matrix.identity(system.inputs())))
                    .withExponential(exponential)
                    .solve(method, options);
            Matrix x = exact(plant.a(), plant.b(), plant.c(), unit.times(0), 0.5);
            assertClose(units.originalCost(cost.x()), x, 3 * tolerance);
            assertClose(units.originalGain(cost.gain()), plant.b().adjoint().times(x), 3 * tolerance);

            DleSolution gramian = Dle.ofInput(system.withInput(units.source(plant.b())), horizon)
                    .withExponential(exponential)
                    .solve(method, options);
            assertClose(
                    units.originalGramian(gramian.x()),
                    exact(plant.a().adjoint(), unit.times(0), plant.b().adjoint(), unit.times(0), 0.5),
                    3 * tolerance);
            assertClose(
                    gramian.z().adjoint().times(gramian.z()),
                    Matrix.identity(gramian.z().columns()),
                    1e-12);
            assertThat(cost.report().warnings()).isEmpty();
            assertThat(gramian.report().warnings()).isEmpty();
        }
    }
}

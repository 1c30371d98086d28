package org.mateq.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Rods;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Lu;
import org.mateq.riccati.Care;
import org.mateq.system.LinearSystem;

/** Against the dense equations, integrated by Runge-Kutta or in closed form. */
class SplittingTest {
    private static final SparseMatrix A = laplacian(5);
    private static final Matrix SOURCE = source(25);
    private static final Matrix B = SOURCE.columnRange(1, 2);
    private static final Matrix START = start(25);
    private static final Matrix NOISE = Rods.tridiagonal(25, 0, 2, 1).toDense();
    private static final Matrix UNIT = Matrix.identity(25);
    private static final Map<String, Matrix> EXACT = new HashMap<>();
    private static final Matrix STIFF_EXACT = stiffClosedForm();

    private static SparseMatrix laplacian(int k) {
        SparseMatrix.Builder a = SparseMatrix.builder(k * k, k * k);
        Rods.tridiagonal(k, 1, -2, 1).times((k + 1.0) * (k + 1)).forEach((i, j, value, _) -> {
            for (int line = 0; line < k; line++) {
                a.add(line * k + i, line * k + j, value).add(i * k + line, j * k + line, value);
            }
        });
        return a.build();
    }

    private static Matrix source(int n) {
        return Matrix.generate(n, 2, (i, j) -> j == 0 ? 1 : (i + 1.0) / n);
    }

    private static Matrix start(int n) {
        return Matrix.generate(n, 5, (i, j) -> Math.cos((i + 1.0) * (j + 1)));
    }

    private static Matrix dense(Matrix a, Matrix e, Matrix b, Matrix noise, Matrix start, double horizon) {
        Matrix inverse = Lu.of(e).inverse();
        UnaryOperator<Matrix> slope = x -> {
            Matrix half = a.adjoint().times(x).times(e);
            Matrix k = b.adjoint().times(x).times(e);
            Matrix right = half.plus(half.adjoint())
                    .plus(SOURCE.times(SOURCE.adjoint()))
                    .plus(noise.adjoint().times(x).times(noise))
                    .minus(k.adjoint().times(k));
            return inverse.adjoint().times(right).times(inverse).hermitianPart();
        };
        double h = horizon / 1000;
        Matrix x = start.times(start.adjoint());
        for (int step = 0; step < 1000; step++) {
            Matrix k1 = slope.apply(x);
            Matrix k2 = slope.apply(x.plus(h / 2, k1));
            Matrix k3 = slope.apply(x.plus(h / 2, k2));
            Matrix k4 = slope.apply(x.plus(h, k3));
            x = x.plus(h / 6, k1.plus(2, k2).plus(2, k3).plus(k4));
        }
        return x;
    }

    private static Dle stiffEquation() {
        return Dle.ofInput(laplacian(25), source(625), 0.5).withInitialValue(start(625), Matrix.identity(5));
    }

    private static Matrix stiffClosedForm() {
        HermitianEigen eigen = HermitianEigen.of(laplacian(25).toDense());
        double[] poles = eigen.values();
        Matrix q = eigen.vectors().adjoint().times(source(625));
        Matrix p = eigen.vectors().adjoint().times(start(625));
        Matrix decay = Matrix.generate(625, 625, (i, j) -> Math.exp(0.5 * (poles[i] + poles[j])));
        Matrix gathered = Matrix.generate(625, 625, (i, j) -> (decay.get(i, j) - 1) / (poles[i] + poles[j]));
        Matrix modal = p.times(p.adjoint())
                .timesEntrywise(decay)
                .plus(q.times(q.adjoint()).timesEntrywise(gathered));
        return eigen.vectors().times(modal).times(eigen.vectors().adjoint());
    }

    private static double error(Matrix x, Matrix exact) {
        return x.minus(exact).norm() / exact.norm();
    }

    private static Dre equation(double inverseWeight, boolean noisy, double horizon) {
        Dre dre = inverseWeight == 0
                ? Dre.ofOutput(A, Matrix.zeros(25, 0), SOURCE.adjoint(), horizon)
                : Dre.ofOutput(A, B, SOURCE.adjoint(), horizon).withInputWeight(Matrix.diagonal(1 / inverseWeight));
        return dre.withInitialValue(START, Matrix.identity(5)).withTerms(noisy ? List.of(NOISE.adjoint()) : List.of());
    }

    private static Matrix exact(double inverseWeight, boolean noisy, double horizon) {
        Matrix noise = NOISE.adjoint().times(noisy ? 1 : 0);
        return EXACT.computeIfAbsent(
                inverseWeight + " " + noisy + " " + horizon,
                _ -> dense(A.toDense(), UNIT, B.times(Math.sqrt(inverseWeight)), noise, START, horizon));
    }

    @ParameterizedTest
    @CsvSource({
        "0, false, 0.5, 0.7293723651, STRANG_123, 64, 7.539e-3, 1.920e-3",
        "0, false, 0.5, 0.7293723651, LIE_123, 64, 1.860e-1, 8.972e-2",
        "1, false, 0.5, 0.6550913779, STRANG, 64, 7.245e-4, 1.823e-4",
        "1, false, 0.5, 0.6550913779, STRANG_123, 64, 9.586e-3, 2.438e-3",
        "1, false, 0.5, 0.6550913779, STRANG_132, 64, 1.259e-2, 3.191e-3",
        "1e-3, false, 0.5, 0.7292806216, STRANG, 64, 5.641e-7, 1.419e-7",
        "1e-3, false, 0.5, 0.7292806216, STRANG_123, 64, 7.541e-3, 1.921e-3",
        "0, true, 0.5, 0.9360568760, STRANG, 64, 8.291e-4, 2.100e-4",
        "0, true, 0.5, 0.9360568760, STRANG_123, 64, 5.099e-3, 1.300e-3",
        "0, true, 0.5, 0.9360568760, STRANG_132, 64, 5.331e-3, 1.358e-3",
        "1, true, 0.5, 0.7962132350, STRANG, 64, 6.836e-4, 1.735e-4",
        "1, true, 0.015625, 2.5962435564, STRANG, 8, 3.362e-5, 8.423e-6"
    })
    void errorsMatchTheReference(
            double inverseWeight,
            boolean noisy,
            double horizon,
            double norm,
            SplittingMethod method,
            int steps,
            double coarse,
            double fine) {
        Matrix exact = exact(inverseWeight, noisy, horizon);
        assertThat(exact.norm()).isCloseTo(norm, within(1e-9));
        Dre dre = equation(inverseWeight, noisy, horizon);
        assertThat(error(dre.withSteps(steps).solve(method, Options.defaults()).x(), exact))
                .isCloseTo(coarse, withinPercentage(0.1));
        DreSolution solution = dre.withSteps(2 * steps).solve(method, Options.defaults());
        assertThat(error(solution.x(), exact)).isCloseTo(fine, withinPercentage(0.1));
        assertThat(solution.report().residual()).isBetween(0.9 * fine, 3.1 * fine);
    }

    @ParameterizedTest
    @CsvSource({"STRANG, 2", "STRANG_123, 2", "STRANG_132, 2", "LIE, 1", "LIE_123, 1", "LIE_132, 1"})
    void schemesHaveTheirOrders(SplittingMethod method, double order) {
        Dre dre = equation(1, true, 0.5);
        double coarse =
                error(dre.withSteps(128).solve(method, Options.defaults()).x(), exact(1, true, 0.5));
        double fine = error(dre.withSteps(256).solve(method, Options.defaults()).x(), exact(1, true, 0.5));
        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(order, within(0.06));
    }

    /** A single Gauss panel for the source would be off by 5e-2 in one step, and by 1.4e-8 in a hundred. */
    @ParameterizedTest
    @CsvSource({"LEJA, 1", "LEJA, 100", "KRYLOV, 1", "KRYLOV, 10"})
    void aStiffLyapunovEquationHasNoSplittingError(ExponentialMethod exponential, int steps) {
        DleSolution solution =
                stiffEquation().withSteps(steps).withExponential(exponential).solve();
        assertThat(solution.d().norm()).isCloseTo(14.472974669, within(1e-8));
        assertClose(solution.x(), STIFF_EXACT, 1e-12);
        assertThat(solution.z().columns()).isLessThan(32);
    }

    @Test
    void splittingOffTheSourceOfAStiffEquationMatchesTheReference() {
        DleSolution solution = stiffEquation().withSteps(100).solve(SplittingMethod.STRANG_123, Options.defaults());
        assertThat(error(solution.x(), STIFF_EXACT)).isCloseTo(1.245e-2, withinPercentage(0.1));
    }

    @Test
    void aDiagonalMassMatchesTheReference() {
        Matrix e = Matrix.generate(25, 25, (i, j) -> i == j ? 1 + (i + 1) / 25.0 : 0);
        Matrix exact = dense(A.toDense(), e, B, UNIT.times(0), START.times(0), 0.5);
        assertThat(exact.norm()).isCloseTo(0.4302038360, within(1e-9));
        Dre dre = Dre.ofOutput(A, B, SOURCE.adjoint(), 0.5).withMass(e);
        assertThat(error(dre.withSteps(64).solve().x(), exact)).isCloseTo(2.886e-4, withinPercentage(0.1));
        assertThat(error(dre.withSteps(128).solve().x(), exact)).isCloseTo(7.238e-5, withinPercentage(0.1));
    }

    @ParameterizedTest
    @EnumSource(ExponentialMethod.class)
    void adaptiveStepsMeetTheToleranceWithoutAnySymmetry(ExponentialMethod exponential) {
        Matrix a = Rods.tridiagonal(25, 14, -17, 4).toDense();
        Matrix e = Rods.tridiagonal(25, 0.3, 1, 0.1).toDense();
        Options options = Options.defaults().withTolerance(1e-5);
        DreSolution solution = Dre.ofOutput(a, B, SOURCE.adjoint(), 0.2)
                .withMass(e)
                .withTerms(List.of(NOISE.times(0.3), NOISE.times(0.4)))
                .withGainsAt(0, 0.07)
                .withExponential(exponential)
                .solve(SplittingMethod.AUTO, options);
        Matrix zero = START.times(0);
        assertClose(solution.x(), dense(a, e, B, NOISE.times(0.5), zero, 0.2), 1e-5);
        assertThat(solution.gains().getFirst().norm()).isZero();
        assertClose(
                solution.gains().getLast(),
                B.adjoint().times(dense(a, e, B, NOISE.times(0.5), zero, 0.07)).times(e),
                1e-5);

        Dle dle = Dle.ofInput(a.adjoint(), SOURCE, 0.2).withMass(e.adjoint()).withTerms(List.of(NOISE.adjoint()));
        assertClose(dle.withExponential(exponential).solve().x(), dense(a, e, B.times(0), NOISE, zero, 0.2), 1e-4);
    }

    @ParameterizedTest
    @EnumSource(ExponentialMethod.class)
    void pureAdvectionIsARotation(ExponentialMethod exponential) {
        SparseMatrix a = Rods.tridiagonal(300, 30, 0, -30);
        Matrix moved = a.toDense().exp().times(start(300));
        Dle dle = Dle.ofInput(a, Matrix.zeros(300, 0), 1).withInitialValue(start(300), Matrix.identity(5));
        assertThat(moved.norm()).isCloseTo(start(300).norm(), within(1e-10));
        assertClose(dle.withSteps(2).withExponential(exponential).solve().x(), moved.times(moved.adjoint()), 1e-10);
    }

    @Test
    void stepsThatOutlastThePlantsMemoryAreNotTrusted() {
        Matrix settled = Care.ofOutput(A, B, SOURCE.adjoint(), Matrix.identity(1))
                .solve()
                .x();
        Dre dre = Dre.ofOutput(A, B, SOURCE.adjoint(), 8);
        assertClose(
                dre.solve(SplittingMethod.AUTO, Options.defaults().withTolerance(1e-2))
                        .x(),
                settled,
                1e-2);
        assertThat(dre.withSteps(2).solve().report().warnings())
                .singleElement()
                .asString()
                .contains("more steps");
    }

    /** No term meets a tolerance of NaN, so the series runs to its last point. */
    @Test
    void lejaInterpolationFailsAtItsHighestDegree() {
        Leja leja = new Leja(new Generator(LinearSystem.of(A), false));
        assertThatThrownBy(() -> leja.apply(B, 0.1, new double[] {Double.NaN}))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("did not converge");
    }

    @Test
    void degenerateEquationsAreSolved() {
        Matrix one = Matrix.diagonal(1);
        assertThat(Dre.ofOutput(one.times(0), one, one, 1).solve().gain().get(0, 0))
                .isCloseTo(Math.tanh(1), within(1e-4));
        assertThat(Dle.ofInput(one, one, 3).solve().x().get(0, 0)).isCloseTo(Math.expm1(6) / 2, within(1e-9));
        assertThat(Dre.ofOutput(A, B, Matrix.zeros(1, 25), 1).solve().x().norm())
                .isZero();
    }

    @Test
    void failuresNameTheirCause() {
        Dre dre = equation(1, false, 0.5);
        assertThatThrownBy(() -> dre.withGainsAt(0.6)).hasMessageContaining("not between 0 and T");
        assertThatThrownBy(() -> dre.withMass(UNIT.times(0)).solve()).hasMessageContaining("E is singular");
        assertThatThrownBy(() -> dre.withInitialValue(B, Matrix.diagonal(-1))).hasMessageContaining("semidefinite");
        assertThatThrownBy(() -> dre.withSteps(4)
                        .solve(SplittingMethod.AUTO, Options.defaults().withTolerance(1e-8)))
                .isInstanceOf(NotConvergedException.class);
        assertThatThrownBy(() -> Dle.ofInput(UNIT, B, 1000).solve()).hasMessageContaining("overflowed");
    }
}

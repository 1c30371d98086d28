package org.mateq.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

class HardParametricTest {
    private static Matrix band(int n, double below, double diagonal, double above) {
        return Matrix.generate(n, n, (i, j) -> i == j ? diagonal : i == j + 1 ? below : j == i + 1 ? above : 0);
    }

    private static Matrix direct(List<Matrix> a, Matrix b, Matrix p) {
        List<Matrix> columns = new ArrayList<>();
        for (int j = 0; j < p.rows(); j++) {
            Matrix sum = a.getFirst();
            for (int i = 1; i < a.size(); i++) {
                sum = sum.plus(p.get(j, i - 1), a.get(i));
            }
            columns.add(sum.solve(b));
        }
        return Matrix.sideBySide(columns);
    }

    @ParameterizedTest
    @EnumSource(SweepMethod.class)
    void aSweepInOtherUnitsGivesTheSameAnswer(SweepMethod method) {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            Samples samples = new Samples(seed, false);
            int n = 25;
            double drift = method == SweepMethod.CHEBYSHEV ? 0.02 : 0.2;
            List<Matrix> a = List.of(
                    band(n, -1.3, 2.5, -0.7), Matrix.diagonal(random.doubles(n).toArray()), band(n, -drift, 0, drift));
            Matrix b = samples.gaussian(n, 1);
            Matrix p = Matrix.generate(40, 2, (_, i) -> (i + 1) * random.nextDouble());
            double[] rows = samples.units(n, seed % 2 == 0 ? 0.01 : 6);
            double[] columns = samples.units(n, seed % 4 < 2 ? 0.01 : 6);
            Sweep sweep =
                    Sweep.of(a.stream().map(term -> term.scaled(rows, columns)).toList(), b.scaledRows(rows), p);
            SweepSolution solution = sweep.solve(method, Options.defaults());

            Matrix x = solution.left().times(solution.right().adjoint()).scaledRows(columns);
            assertClose(
                    x,
                    direct(a, b, p),
                    Math.min(1e-6, 10 * solution.report().errorEstimate().orElseThrow()));
            assertThat(solution.report().warnings()).isEmpty();
            assertThat(sweep.check(solution.left(), solution.right()).accepted())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 1e-6})
    void aSampleNearResonanceIsJudgedByItsOwnMatrix(double gap) {
        int n = 30;
        double second = 2 - 2 * Math.cos(2 * Math.PI / (n + 1));
        List<Matrix> a = List.of(band(n, -1, 2, -1), Matrix.identity(n).times(-1));
        Matrix b = Matrix.generate(n, 1, (i, _) -> 1 + 1e-3 * i);
        Matrix p = Matrix.generate(20, 1, (j, _) -> j == 7 ? second * (1 + gap) : -0.05 * j);
        SweepSolution solution = Sweep.of(a, b, p).solve();
        assertClose(
                solution.x(7),
                direct(a, b, p).columnRange(7, 8),
                10 * solution.report().errorEstimate().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e12, 1e16})
    void aPenaltyRowDoesNotHideTheOthers(double penalty) {
        List<Matrix> k = List.of(matrix(penalty + " -1; -1 2"), Matrix.diagonal(0, 1));
        Matrix f = matrix(penalty + "; 1");
        GalerkinSolution solution = StochasticGalerkin.ofDegree(k, f, 12).solve();
        assertClose(solution.mean(), matrix("1; " + Math.log(3)), 1e-5);

        Matrix p = matrix("-0.9; 0.1; 0.8");
        SweepSolution swept = Sweep.of(k, f, p).solve();
        assertClose(swept.left().times(swept.right().adjoint()), direct(k, f, p), 1e-6);
        assertThat(Sweep.of(k, f, p).check(matrix("1; 1"), matrix("1; 1; 1")).accepted())
                .isFalse();
    }

    @ParameterizedTest
    @EnumSource(value = GalerkinMethod.class, names = "RANK_ONE", mode = EnumSource.Mode.EXCLUDE)
    void aGalerkinEquationInOtherUnitsGivesTheSameAnswer(GalerkinMethod method) {
        int n = 12;
        for (double spread : new double[] {0.3, 0.98}) {
            Matrix difference = Matrix.generate(n + 1, n, (i, j) -> i == j ? 1 : i == j + 1 ? -1 : 0);
            List<Matrix> k = List.of(
                    band(n, -1, 2, -1),
                    difference
                            .adjoint()
                            .times(difference.scaledRows(IntStream.rangeClosed(0, n)
                                    .mapToDouble(i -> spread * Math.cos(0.4 * i))
                                    .toArray())));
            Matrix f = Matrix.generate(n, 1, (_, _) -> 1);
            List<SparseMatrix> g = LegendreChaos.of(1, 9).matrices();
            int m = g.getFirst().rows();
            Matrix kronecker = Matrix.generate(
                    n * m,
                    n * m,
                    (i, j) -> (i / n == j / n ? k.get(0).get(i % n, j % n) : 0)
                            + g.get(1).toDense().get(i / n, j / n) * k.get(1).get(i % n, j % n));
            Matrix exact = Matrix.ofColumnMajor(
                    n,
                    m,
                    kronecker
                            .solve(Matrix.generate(n * m, 1, (i, _) -> i < n ? 1 : 0))
                            .toColumnMajor());

            double[] units = new Samples(method.ordinal(), false).units(n, 6);
            StochasticGalerkin equation = StochasticGalerkin.ofDegree(
                    k.stream().map(term -> term.scaled(units, units)).toList(), f.scaledRows(units), 9);
            GalerkinSolution solution = equation.solve(method, Options.defaults());
            Matrix u = solution.left().times(solution.right().adjoint()).scaledRows(units);
            assertClose(
                    u,
                    exact,
                    Math.min(
                            1e-6, 1e-14 + 10 * solution.report().errorEstimate().orElseThrow()));
            assertThat(solution.report().warnings()).isEmpty();
            assertThat(equation.check(solution.left(), solution.right()).accepted())
                    .isTrue();
        }
    }
}

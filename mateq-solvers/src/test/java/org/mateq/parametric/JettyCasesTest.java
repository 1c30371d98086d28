package org.mateq.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.Options;
import org.mateq.Progress;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.models.Model;

/** The jetty, against figures from SciPy's sparse LU. */
class JettyCasesTest {
    private static final Matrix MIDPOINT = Matrix.of(new double[] {4e4, 1.5e5, 125});
    private static final int MIDDLE_SAMPLE = 62;
    private static final Jetty JETTY = new Jetty(2);
    private static final Matrix DIRECT = Matrix.sideBySide(IntStream.range(0, 125)
            .mapToObj(j -> SparseFactorization.of(JETTY.block(j)).solve(JETTY.b))
            .toList());

    private static final class Jetty {
        final int perUnit;
        final Map<String, StoredMatrix> variables;
        final Matrix b;
        final Matrix p;

        Jetty(int perUnit) {
            this.perUnit = perUnit;
            variables = Model.named("jetty-transient").orElseThrow().build(perUnit);
            b = variables.get("b").toDense();
            p = variables.get("P").toDense();
        }

        List<SparseMatrix> terms(String letter) {
            return IntStream.range(0, 4)
                    .mapToObj(i -> variables.get(letter + i).toSparse())
                    .toList();
        }

        Sweep sweep(Matrix samples) {
            return Sweep.of(terms("A"), b, samples);
        }

        TransientSweep ramped(Matrix samples) {
            return TransientSweep.of(sweep(samples), terms("E"), 1, 10).withLoad(t -> (1 - Math.cos(Math.PI * t)) / 2);
        }

        SparseMatrix block(int sample) {
            List<SparseMatrix> a = terms("A");
            return a.get(0)
                    .plus(p.get(sample, 0), a.get(1))
                    .plus(p.get(sample, 1), a.get(2))
                    .plus(p.get(sample, 2), a.get(3));
        }

        /** The fields are p, vx, vy, ux and uy. */
        double at(Matrix x, int field, double across, double up) {
            return x.get(5 * (int) (across * perUnit + (8 * perUnit + 1) * up * perUnit) + field, 0);
        }

        double tip(Matrix x) {
            return at(x, 3, 3, 2);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 124", "2, 124"})
    void thePreconditionedSpectrumIsRealButItsRadiusIsNoNorm(int perUnit, int corner) {
        Jetty jetty = new Jetty(perUnit);
        Matrix preconditioned = SparseFactorization.of(jetty.block(MIDDLE_SAMPLE))
                .solve(jetty.block(corner).toDense());
        List<Complex> values = Schur.of(preconditioned).eigenvalues();
        // The eigenvalue 1 is defective, so any dense solver moves it by a few times the root of rounding.
        assertThat(values)
                .allMatch(value -> Math.abs(value.imaginary()) < 1e-7 && Math.abs(value.real() - 1) < 0.6 + 1e-8);
        assertThat(values).anyMatch(value -> Math.abs(value.real() - (corner == 0 ? 0.4 : 1.6)) < 1e-8);
        if (perUnit == 2) {
            assertThat(Svd.norm(preconditioned)).isCloseTo(15.2, within(0.05));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 225, 0.113771896, 466.157950, 49.1376909",
        "2, 765, 0.179666526, 540.411503, 57.3222475",
        "4, 2805, 0.221064770, 561.729087, 59.8404338",
        "16, 41925, 0.243928752, 569.591955, 60.5972220"
    })
    void hasTheFieldsAtTheMidpoint(int perUnit, int unknowns, double tip, double pressure, double speed) {
        Jetty jetty = new Jetty(perUnit);
        Matrix x = jetty.sweep(MIDPOINT).solve().x(0);
        assertThat(x.rows()).isEqualTo(unknowns);
        assertThat(jetty.tip(x)).isCloseTo(tip, within(1e-9));
        assertThat(jetty.at(x, 0, 0, 2)).isCloseTo(pressure, within(1e-6));
        assertThat(jetty.at(x, 1, 3, 3)).isCloseTo(speed, within(1e-7));
    }

    @Test
    void whatFlowsInFlowsOut() {
        Matrix x = JETTY.sweep(MIDPOINT).solve().x(0);
        for (int end : new int[] {0, 8}) {
            double flux = IntStream.range(1, 8)
                    .mapToDouble(j -> JETTY.at(x, 1, end, j / 2.0) / 2)
                    .sum();
            assertThat(flux).isCloseTo(84, within(1e-9));
        }
    }

    /** The figures are the residuals after each cycle at a fixed rank of 40, with the preconditioner on the left. */
    @ParameterizedTest
    @CsvSource({
        "RESTARTED_GMRES, 2.1e-2 2.8e-5 9.2e-8 1.2e-10",
        "CHEBYSHEV, 4.1e-2 2.7e-5 3.2e-8 2.1e-11",
        "BICGSTAB, 3.1e-5 9.2e-10"
    })
    void convergesAsAtFixedRank(SweepMethod method, String figures) {
        SweepSolution solution = JETTY.sweep(JETTY.p)
                .withSettings(SweepSettings.defaults().withMaxRank(40))
                .solve(method, Options.defaults().withTolerance(3e-11));
        double[] expected = Arrays.stream(figures.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        List<Progress> history = solution.report().history();
        for (int cycle = 0; cycle < expected.length; cycle++) {
            assertThat(history.get(cycle).error()).isLessThan(2 * expected[cycle]);
        }
        assertThat(solution.left()
                        .times(solution.right().adjoint())
                        .minus(DIRECT)
                        .norm())
                .isLessThan(1e-12 * DIRECT.norm());
        assertThat(solution.left().norm()).isCloseTo(49001.784707, within(1e-6));
        double[] values = Svd.valuesOf(solution.left());
        assertThat(Arrays.stream(values).filter(value -> value > 1e-8 * values[0]))
                .hasSize(8);
        assertThatThrownBy(() -> JETTY.sweep(JETTY.p)
                        .withSettings(SweepSettings.defaults().withMaxRank(20))
                        .solve(method, Options.defaults()))
                .hasMessageContaining("the rank stalled at its limit of 20");
    }

    /** The rows differ in scale by 1e5, so the singular values of X alone would suggest a rank of 8. */
    @Test
    void aTinyErrorCanHaveALargeResidual() {
        Sweep sweep = JETTY.sweep(JETTY.p);
        SweepSolution solution = sweep.solve();
        Svd svd = Svd.of(solution.left());
        Matrix leading = svd.v().columnRange(0, 10);
        assertThat(svd.values()[10]).isLessThan(1e-8 * svd.values()[0]);
        assertThat(sweep.residuals(
                                solution.left().times(leading), solution.right().times(leading))
                        .maxNorm())
                .isGreaterThan(1e-3);
        assertThat(solution.report().residual()).isLessThanOrEqualTo(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"RESTARTED_GMRES", "CHEBYSHEV", "BICGSTAB"})
    void solvesEightThousandSamples(SweepMethod method) {
        Matrix p = Sweep.grid(spaced(3e4, 5e4), spaced(1e5, 2e5), spaced(50, 200));
        SweepSolution solution = JETTY.sweep(p).solve(method, Options.defaults());
        assertThat(solution.rank()).isLessThanOrEqualTo(40);
        assertThat(solution.left().norm()).isCloseTo(386679.55765, withinPercentage(1e-7));
        assertThat(JETTY.tip(solution.x(0))).isCloseTo(0.10750515, within(1e-8));
        assertThat(JETTY.tip(solution.x(7999))).isCloseTo(0.21115388, within(1e-8));
    }

    private static double[] spaced(double from, double to) {
        return IntStream.range(0, 20)
                .mapToDouble(k -> from + (to - from) * k / 19)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"1, 0.73698516", "0.5, 0.68926330"})
    void theJettyBendsInTime(double theta, double tip) {
        assertThat(JETTY.tip(JETTY.ramped(MIDPOINT).withTheta(theta).solve().x(0)))
                .isCloseTo(tip, within(1e-8));
    }

    @Test
    void inTimeTheSolidPushesBackAndTheRankIsHigher() {
        SweepSolution solution = JETTY.ramped(JETTY.p).solve();
        Matrix middle = solution.x(MIDDLE_SAMPLE);
        assertThat(JETTY.tip(middle)).isCloseTo(0.73698516, within(2e-8));
        assertThat(Math.abs(JETTY.at(middle, 1, 3, 2))).isGreaterThan(0.01);
        assertThat(solution.rank()).isGreaterThan(JETTY.sweep(JETTY.p).solve().rank());
    }
}

package org.mateq.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.Exact;
import org.mateq.Options;
import org.mateq.Plants;
import org.mateq.Rescaling;
import org.mateq.Verdict;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Equations on which a small residual misleads, or a small eigenvalue looks like a singularity. */
class HardLinearTest {
    private static final Matrix I2 = Matrix.identity(2);

    private static Matrix exact(boolean discrete, Matrix a, Matrix b) {
        return Exact.lyapunov(
                        discrete,
                        Exact.of(a),
                        Exact.of(Matrix.identity(a.rows())),
                        Exact.of(b).times(Exact.of(b).transposed()))
                .rounded();
    }

    @Test
    void theFactorIsRightInEveryRowWhateverTheUnits() {
        Matrix a = matrix("1 0 -3; 3 -3 2; 2 3 -5");
        Matrix b = matrix("2; -2; -2");
        Rescaling units =
                new Rescaling(new double[] {1e-6, 1e-6, 1e6}, new double[] {1e6, 1, 1e6}, new double[] {1}, 1, 1);
        LyapunovFactor factor = Lyapunov.ofInput(units.a(a), units.b(b))
                .withMass(units.e(Matrix.identity(3)))
                .solveFactor();
        assertClose(units.originalGramian(factor.x()), exact(false, a, b), 1e-12);
    }

    /** A Butterworth low-pass filter of order 6, by the bilinear transform, in direct form. */
    @Test
    void theCovarianceOfADigitalFilter() {
        double warped = Math.tan(0.01 * Math.PI);
        double[] denominator = {1, 0, 0, 0, 0, 0, 0};
        for (int pair = 0; pair < 3; pair++) {
            double damping = 2 * Math.sin((2 * pair + 1) * Math.PI / 12) * warped;
            double lead = 1 + damping + warped * warped;
            for (int i = 6; i > 0; i--) {
                denominator[i] += (2 * (warped * warped - 1) * denominator[i - 1]
                                + (i > 1 ? (lead - 2 * damping) * denominator[i - 2] : 0))
                        / lead;
            }
        }
        Matrix a = Matrix.generate(6, 6, (i, j) -> i == 0 ? -denominator[j + 1] : i == j + 1 ? 1 : 0);
        Matrix b = Matrix.identity(6).columnRange(0, 1);
        assertClose(Lyapunov.ofInput(a, b).discrete().solve().x(), exact(true, a, b), 1e-8);
    }

    @Test
    void digitsThatRoundingWouldLoseAreRecovered() {
        Matrix turn = matrix("0.6 0.8; -0.8 0.6");
        Matrix a = turn.times(Matrix.diagonal(-1, -1e-14)).times(turn.adjoint()).hermitianPart();
        assertClose(Lyapunov.of(a, a.times(-2)).solve().x(), I2, 1e-9);
    }

    @Test
    void aSmallEigenvalueThatIsKnownExactlyIsNoResonance() {
        LyapunovSolution solution =
                Lyapunov.of(Matrix.diagonal(-1e9, -1e-7), I2).solve();
        assertClose(solution.x().scaledRows(new double[] {2e9, 2e-7}), I2, 1e-14);
        assertThat(solution.report().warnings()).isEmpty();
    }

    @Test
    void noXIsAcceptedWhereNoneSolves() {
        Verdict verdict = Lyapunov.of(scalar(1), scalar(1)).discrete().check(scalar(1e9));
        assertThat(verdict.accepted()).isFalse();
        assertThat(verdict.reason()).contains("singular");
    }

    @Test
    void anErrorInASlowModeIsFoundBehindASmallResidual() {
        Matrix turn = matrix("0.6 0.8; -0.8 0.6");
        Matrix a = turn.times(Matrix.diagonal(-1, -1e-10)).times(turn.adjoint()).hermitianPart();
        Matrix slow = turn.columnRange(1, 2);
        Verdict verdict = Lyapunov.of(a, a.times(-2)).check(I2.plus(0.01, slow.times(slow.adjoint())));
        assertThat(verdict.residual()).isLessThan(1e-11);
        assertThat(verdict.accepted()).isFalse();
        assertThat(verdict.errorEstimate().orElseThrow()).isBetween(0.005, 0.01);
    }

    /** Hadamard's matrix mixes small blocks without rounding, so their exact solutions give that of the large equation. */
    @ParameterizedTest
    @CsvSource({"SMITH, 0", "SMITH, 0.3", "SCHUR, 0", "SCHUR, 0.3", "SCHUR, 0.6", "AUTO, 0.5"})
    void theEstimateHoldsWhereItComesFromABound(LinearMethod method, double hardness) {
        int n = 128;
        SplittableRandom random = new SplittableRandom(7);
        SparseMatrix.Builder a = SparseMatrix.builder(n, n);
        SparseMatrix.Builder x = SparseMatrix.builder(n, n);
        for (int first = 0; first < n; first += 4) {
            Matrix rough = (first % 8 == 0 ? Plants.STIFF : Plants.RANDOM)
                    .make(random, 4, hardness, false)
                    .a();
            Matrix block = Matrix.generate(4, 4, (i, j) -> Math.scalb(Math.rint(Math.scalb(rough.get(i, j), 42)), -42));
            a.add(first, first, block);
            x.add(first, first, exact(false, block, Matrix.identity(4)));
        }
        Matrix mixing = Matrix.generate(n, n, (i, j) -> Integer.bitCount(i & j) % 2 == 0 ? 1 : -1);

        Matrix mixed = mixing.times(a.build().times(mixing)).times(1.0 / n);
        LyapunovSolution solution = Lyapunov.of(mixed, Matrix.identity(n)).solve(method, Options.defaults());
        double error = Exact.errorOfSolution(
                solution.x(), mixing.times(x.build().times(mixing)).times(1.0 / n));
        assertThat(solution.report().errorEstimate().orElseThrow()).isBetween((error - 1e-14) / 10, 1e-6);
    }

    /** Balancing has no hold on a diagonal A or B, so the units come from C. */
    @Test
    void aSmallEntryOfASylvesterSolutionIsJudgedToo() {
        Matrix c = matrix("1 1; 1 1").scaled(new double[] {1, 1e-12}, new double[] {1e-12, 1});
        Sylvester equation = Sylvester.of(Matrix.identity(2), Matrix.identity(2), c);
        assertThat(equation.check(c.times(0.5)).accepted()).isTrue();
        assertThat(equation.check(c.timesEntrywise(matrix("0.5 0.5; 1 0.5"))).accepted())
                .isFalse();
    }
}

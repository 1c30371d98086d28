package org.mateq.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.Rescaling;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;

/** A chain of unit masses and springs, whose frequencies are known. */
class EigenUnitsTest {
    private static final int N = 6;
    private static final Matrix ZERO = Matrix.zeros(N, N);
    private static final Matrix J =
            Matrix.ofBlocks(ZERO, Matrix.identity(N), Matrix.identity(N).times(-1), ZERO);

    private static Matrix energy(boolean free) {
        Matrix stiffness = Matrix.generate(
                N, N, (i, j) -> i == j ? (free && i % (N - 1) == 0 ? 1 : 2) : Math.abs(i - j) == 1 ? -1 : 0);
        return Matrix.ofBlocks(stiffness, ZERO, ZERO, Matrix.identity(N));
    }

    private static Matrix frequencies(boolean free) {
        return Matrix.generate(
                N, 1, (k, _) -> 2 * Math.sin(Math.PI / 2 * (free ? (double) k / N : (k + 1.0) / (N + 1))));
    }

    private static void assertFrequencies(HamiltonianSolution solution, double time, boolean free) {
        Matrix found =
                Matrix.generate(N, 1, (k, _) -> solution.eigenvalues().get(k).abs() / time);
        assertClose(
                found, frequencies(free), 10 * solution.report().errorEstimate().orElseThrow());
        assertThat(solution.report().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void otherUnitsGiveTheSameFrequencies(boolean free) {
        for (int seed = 0; seed < 20; seed++) {
            Samples samples = new Samples(seed, false);
            double time = samples.units(1, 6)[0];
            double[] rows = samples.units(2 * N, 6);
            double[] columns = samples.units(2 * N, 6);
            Matrix a = energy(free).scaled(Rescaling.inverse(rows), columns).times(time);
            Matrix e = Matrix.identity(2 * N).scaled(rows, columns);
            assertFrequencies(Hamiltonian.of(J.scaled(rows, rows), a, e).solve(), time, free);

            double[] symplectic = IntStream.range(0, 2 * N)
                    .mapToDouble(i -> i < N ? rows[i] : 1 / rows[i - N])
                    .toArray();
            Matrix scaled =
                    energy(free).scaled(symplectic, symplectic).times(time).hermitianPart();
            HamiltonianSolution pairs =
                    Hamiltonian.of(J.times(scaled)).withVectors().solve();
            assertFrequencies(pairs, time, free);
            Matrix x = pairs.vectors().columnRange(N - 1, N).scaledRows(symplectic);
            assertClose(
                    J.times(energy(free)).times(x),
                    x.times(pairs.eigenvalues().get(N - 1).times(1 / time)),
                    1e-10);

            if (!free) {
                SvdLikeSolution form = SvdLike.williamson(scaled).solve();
                assertClose(Matrix.ofColumnMajor(N, 1, form.delta()).times(1 / time), frequencies(false), 1e-12);
                assertThat(form.report().warnings()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(BetheSalpeterMethod.class)
    void excitationsFollowTheUnitOfEnergy(BetheSalpeterMethod method) {
        for (double unit : new double[] {1e-19, 1e-6, 1e6}) {
            BetheSalpeterSolution solution = BetheSalpeter.of(
                            matrix("4 1; 1 4").times(unit), matrix("2 1; 1 2").times(unit))
                    .solve(method, Options.defaults());
            assertClose(Matrix.of(solution.energies()).times(1 / unit), matrix(Math.sqrt(8) + " 4"), 1e-13);
            assertThat(solution.report().warnings()).isEmpty();
        }
    }

    @Test
    void aNearlyUnstableExcitationIsWarnedOf() {
        Report report = BetheSalpeter.of(
                        matrix("2 1; 1 2"), matrix("1.5 0.5; 0.5 1.5").plus(-1e-12, Matrix.identity(2)))
                .solve()
                .report();
        assertThat(report.errorEstimate().orElseThrow()).isGreaterThan(1e-6);
        assertThat(report.warnings()).isNotEmpty();
    }
}

package org.mateq.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;

class FactorsTest {
    private final Samples samples = new Samples(8, false);

    static Matrix dense(Factors x) {
        return x.left().times(x.right().adjoint());
    }

    /** With the singular values 1, 0.1, 0.01 and so on, which its factors do not show. */
    private Factors graded(int rows, int columns, int rank) {
        double[] values =
                IntStream.range(0, rank).mapToDouble(i -> Math.pow(10, -i)).toArray();
        Matrix mixing = samples.unitary(rank);
        return new Factors(
                Qr.of(samples.gaussian(rows, rank)).q().scaledColumns(values).times(mixing),
                Qr.of(samples.gaussian(columns, rank)).q().times(mixing));
    }

    @Test
    void measuresADifferenceFarBelowTheRootOfRounding() {
        Factors u = graded(300, 80, 12);
        Factors tiny = graded(300, 80, 1).times(1e-12);
        assertThat(u.withOrthonormalRight().plus(-1, u).norm()).isLessThan(1e-14);
        assertThat(u.withOrthonormalRight().plus(tiny).plus(-1, u).norm()).isCloseTo(1e-12, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"5000, 60, 3e-3, 3", "5000, 60, 3e-5, 5", "40, 3000, 3e-12, 12", "200, 15, 3e-4, 4"})
    void bothTruncationsFindTheLeastRank(int rows, int columns, double error, int rank) {
        Factors half = graded(rows, columns, 14).times(0.5);
        Factors x = half.plus(half);
        for (Factors cut : new Factors[] {x.truncated(error, 99), GramTruncation.of(x, error, 99)}) {
            assertThat(cut.rank()).isEqualTo(rank);
            assertThat(dense(cut).minus(dense(x)).norm()).isLessThan(error / 2.5);
        }
        assertThat(x.truncated(error, 2).rank()).isEqualTo(2);
        assertThat(GramTruncation.of(x, error, 2).rank()).isEqualTo(2);
    }

    @Test
    void slicesGiveTheTriangleOfTheWhole() {
        Matrix a = samples.gaussian(5003, 20);
        assertClose(Tall.triangle(a).abs(), Qr.of(a).r().abs(), 1e-13);
    }
}

package org.mateq.green;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.scalar;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Rescaling;
import org.mateq.Samples;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

class HardGreenTest {
    /** The surface of a chain with the hopping 1. */
    private static Complex chain(Complex z) {
        Complex root = root(z.minus(Complex.of(2))).times(root(z.plus(Complex.of(2))));
        return z.minus(root).times(0.5);
    }

    private static Complex root(Complex z) {
        double angle = Math.atan2(Math.abs(z.imaginary()), z.real()) / 2;
        return new Complex(Math.cos(angle), Math.sin(angle)).times(Math.sqrt(z.abs()));
    }

    /** Uncoupled chains, mixed by a rotation and given orbitals of any length. */
    @ParameterizedTest
    @CsvSource({"AUTO, 0", "QZ, 0", "DECIMATED_QZ, 0", "AUTO, 1e-3", "DOUBLING, 1e-3", "QZ, 1e-3"})
    void otherUnitsGiveTheSameAnswer(GreenMethod method, double eta) {
        for (int seed = 0; seed < 8; seed++) {
            Samples samples = new Samples(seed, seed % 2 == 1);
            double[] levels = {-1.3, 0.2, 0.9, 3.1};
            Matrix turn = samples.unitary(4);
            double[] units = samples.units(4, 6);
            double energy = samples.units(1, 6)[0];
            Matrix overlap = Matrix.identity(4).scaled(units, units);
            Matrix h00 = turn.scaledColumns(levels)
                    .times(turn.adjoint())
                    .scaled(units, units)
                    .times(energy)
                    .hermitianPart();
            Lead lead = Lead.of(h00, overlap.times(energy))
                    .withOverlap(overlap, Matrix.zeros(4, 4))
                    .withBroadening(eta * energy);
            LeadSolution solution = lead.solve(0.4 * energy, method, Options.defaults());

            Matrix exact = Matrix.zeros(4, 4);
            for (int i = 0; i < 4; i++) {
                Matrix mode = turn.columnRange(i, i + 1);
                exact = exact.plus(mode.times(mode.adjoint()).times(chain(new Complex(0.4 - levels[i], eta))));
            }
            double estimate = solution.report().errorEstimate().orElseThrow();
            assertClose(solution.green().scaled(units, units).times(energy), exact, Math.min(1e-10, 10 * estimate));
            assertThat(solution.channels()).isEqualTo(3);
            assertThat(solution.report().warnings()).isEmpty();

            double[] rows = eta == 0 ? units : samples.units(4, 6);
            Matrix q = Matrix.identity(4)
                    .times(new Complex(0.4, eta))
                    .minus(turn.scaledColumns(levels).times(turn.adjoint()).hermitianPart());
            Matrix hop = Matrix.identity(4).scaled(rows, units);
            Matrix x = GreenEquation.of(hop, hop, q.scaled(rows, units))
                    .solve(method, Options.defaults())
                    .x();
            assertClose(x.scaled(Rescaling.inverse(rows), Rescaling.inverse(units)), exact.inverse(), 1e-10);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-8, 1e-12, 1e-14, 0, -1e-14, -1e-10})
    void theEstimateHoldsAtABandEdge(double distance) {
        LeadSolution solution = Lead.of(scalar(0), scalar(1)).solve(2 - distance);
        double estimate = solution.report().errorEstimate().orElseThrow();
        assertClose(solution.green(), scalar(1).times(chain(Complex.of(2 - distance))), 10 * estimate);
        assertThat(solution.report().warnings()).isEmpty();
    }

    /** The roots of {@code x^2 - 5 x + 6} are 2 and 3, so neither makes {@code 6 / x} small. */
    @Test
    void aSolutionThatDoesNotDecayIsNoAnswer() {
        assertThatThrownBy(GreenEquation.of(scalar(6), scalar(1), scalar(5))::solve)
                .isInstanceOf(NotConvergedException.class);
    }
}

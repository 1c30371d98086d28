package org.mateq.green;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** Larger leads, on which independent methods must agree. */
class LeadPropertiesTest {
    private static final Options DEFAULTS = Options.defaults();

    /** The square lattice, with so many columns in a layer. */
    private static Lead ribbon(int width, int columns) {
        int n = width * columns;
        Matrix h00 = Matrix.generate(
                n, n, (i, j) -> Math.abs(i / width - j / width) + Math.abs(i % width - j % width) == 1 ? -1 : 0);
        return Lead.of(h00, Matrix.generate(n, n, (i, j) -> i - j == n - width ? -1 : 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void aRibbonHasItsChannelsHoweverItsBandsAreFolded(int columns) {
        double[] energies =
                IntStream.rangeClosed(-16, 16).mapToDouble(k -> k / 4.0).toArray();
        for (int width : new int[] {1, 2, 5, 17}) {
            Spectrum spectrum = ribbon(width, columns).sweep(energies);
            for (int k = 0; k < energies.length; k++) {
                double energy = energies[k];
                long open = IntStream.rangeClosed(1, width)
                        .filter(m -> Math.abs(energy + 2 * Math.cos(Math.PI * m / (width + 1))) < 2 - 1e-9)
                        .count();
                assertThat(spectrum.channels()[k])
                        .as("width %d at %s", width, energy)
                        .isEqualTo((double) open);
                assertThat(spectrum.transmission()[k])
                        .as("width %d at %s", width, energy)
                        .isCloseTo((double) open, within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.37, 1, 2.5})
    void slicedLayersGiveWhatDenseOnesDo(double energy) {
        Lead lead = ribbon(4, 5).withBroadening(1e-3);
        LeadSolution dense = lead.solve(energy, GreenMethod.DOUBLING, DEFAULTS);
        for (GreenMethod method : List.of(GreenMethod.STRUCTURED_DOUBLING, GreenMethod.QZ)) {
            LeadSolution sliced = lead.solve(energy, method, DEFAULTS);
            assertClose(sliced.green(), dense.green(), 1e-10);
            assertClose(sliced.oppositeGreen(), dense.oppositeGreen(), 1e-10);
            assertThat(sliced.densityOfStates())
                    .isCloseTo(-dense.green().trace().imaginary() / Math.PI, within(1e-9));
        }
        assertClose(
                ribbon(4, 5).solve(energy).leadingBlock(),
                ribbon(4, 1).solve(energy).green(),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void compressedDecimationAgreesWithQz(boolean complex) {
        Samples samples = new Samples(6, complex);
        double[] decay =
                IntStream.range(0, 48).mapToDouble(k -> Math.pow(0.6, k)).toArray();
        Matrix h01 = samples.unitary(48).scaledColumns(decay).times(samples.unitary(48));
        Lead lead = Lead.of(samples.gaussian(48, 48).hermitianPart(), h01)
                .withOverlap(
                        samples.definite(48),
                        samples.gaussian(48, 3).times(samples.gaussian(3, 48)).times(0.1));
        for (double energy : new double[] {-0.2, 0.1}) {
            LeadSolution decimated = lead.solve(energy, GreenMethod.DECIMATED_QZ, DEFAULTS);
            assertClose(
                    decimated.green(),
                    lead.solve(energy, GreenMethod.QZ, DEFAULTS).green(),
                    1e-10);
            assertThat(decimated.transmission()).isCloseTo(decimated.channels(), within(1e-9));
            Lead broadened = lead.withBroadening(1e-5);
            assertClose(
                    broadened.solve(energy, GreenMethod.DOUBLING, DEFAULTS).oppositeGreen(),
                    broadened.solve(energy, GreenMethod.QZ, DEFAULTS).oppositeGreen(),
                    1e-10);
        }
    }

    @Test
    void anyEquationWithAStabilizingSolutionIsSolved() {
        Samples samples = new Samples(1, true);
        Matrix x = samples.invertible(9);
        Matrix a = x.times(samples.stable(9, true));
        Matrix b = samples.stable(9, true).times(x);
        GreenEquation equation = GreenEquation.of(a, b, x.plus(b.times(Lu.of(x).solve(a))));
        assertClose(equation.solve().x(), x, 1e-12);
        assertClose(equation.solve(GreenMethod.QZ, DEFAULTS).x(), x, 1e-12);
        assertThat(equation.residual(x.times(new Complex(0, 1)))).isGreaterThan(0.1);
    }

    @Test
    void theListenerHearsOfEachEnergyInOrderOnTheCallingThread() {
        Thread caller = Thread.currentThread();
        List<String> heard = new ArrayList<>();
        Options options = DEFAULTS.withListener(step -> heard.add(
                step.iteration() + "/" + step.total() + Thread.currentThread().equals(caller)));
        var _ = ribbon(3, 1).sweep(new double[] {0, 1, 2}, GreenMethod.AUTO, options);
        assertThat(heard).containsExactly("1/3true", "2/3true", "3/3true");
    }
}

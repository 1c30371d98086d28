package org.mateq.green;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** Leads with known answers. */
class LeadCasesTest {
    private static final Lead CHAIN = Lead.of(scalar(0), scalar(1));

    private static Matrix number(double real, double imaginary) {
        return Matrix.complex(scalar(real), scalar(imaginary));
    }

    private static Matrix x(LeadSolution solution) {
        return Lu.of(solution.green()).inverse();
    }

    private static Complex root(double real, double imaginary) {
        double angle = Math.atan2(imaginary, real) / 2;
        return new Complex(Math.cos(angle), Math.sin(angle)).times(Math.sqrt(Math.hypot(real, imaginary)));
    }

    private static Matrix exact(double energy, double eta) {
        Complex x = root(energy - 2, eta).times(root(energy + 2, eta)).plus(new Complex(energy, eta));
        return number(x.real() / 2, x.imaginary() / 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, -1, 1.4142135623730951, 0.3, 3, -3})
    void theChainIsRightAtTheBandCentreAndEverywhereElse(double energy) {
        for (double eta : new double[] {0, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 0.1}) {
            LeadSolution solution = CHAIN.withBroadening(eta).solve(energy);
            assertClose(x(solution), exact(energy, eta), 2e-12);
            assertThat(solution.channels()).isEqualTo(Math.abs(energy) < 2 ? 1 : 0);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, -2})
    void theBandEdgesAreRight(double energy) {
        LeadSolution limit = CHAIN.solve(energy);
        assertClose(x(limit), scalar(energy / 2), 1e-14);
        assertThat(limit.channels()).isZero();
        assertThat(limit.transmission()).isCloseTo(0, within(1e-10));
        // The condition number is 1 / sqrt(eta).
        assertClose(x(CHAIN.withBroadening(1e-8).solve(energy)), exact(energy, 1e-8), 1e-11);
    }

    @Test
    void theGuardMendsOrReplacesAWrongAnswerOfDoubling() {
        LeadSolution mended = CHAIN.withBroadening(1e-6).solve(0, GreenMethod.DOUBLING, Options.defaults());
        assertClose(x(mended), exact(0, 1e-6), 1e-12);
        assertThat(mended.report().history()).anyMatch(step -> step.stage().equals("newton"));
        LeadSolution replaced = CHAIN.withBroadening(1e-10).solve(0, GreenMethod.DOUBLING, Options.defaults());
        assertClose(x(replaced), exact(0, 1e-10), 1e-14);
        assertThat(replaced.report().method()).isEqualTo("qz");
        assertThat(replaced.report().warnings()).anyMatch(text -> text.contains("QZ took over"));
        Options hurried = Options.defaults().withMaxIterations(3);
        assertThatThrownBy(() -> CHAIN.withBroadening(1e-6).solve(1, GreenMethod.DOUBLING, hurried))
                .isInstanceOf(NotConvergedException.class);
    }

    @Test
    void doublingTakesAboutTheLogarithmOfEtaInSteps() {
        assertThat(CHAIN.withBroadening(1e-4).solve(1).report().iterations()).isEqualTo(19);
        assertThat(CHAIN.withBroadening(1e-8).solve(1).report().iterations()).isEqualTo(32);
        assertThat(CHAIN.withBroadening(1e-8).solve(3).report().iterations()).isEqualTo(5);
    }

    @Test
    void anImpurityAndAJunctionScatterAsInTheTextbooks() {
        assertThat(Device.of(CHAIN, scalar(1)).sweep(1).transmission()[0]).isCloseTo(0.75, within(1e-14));
        Device weak = Device.of(CHAIN, scalar(0)).withCouplings(scalar(0.5), scalar(1));
        assertThat(weak.sweep(0).transmission()[0]).isCloseTo(4 * 0.25 / (1.25 * 1.25), within(1e-14));
        Device junction = Device.of(CHAIN, scalar(0)).withRightLead(Lead.of(scalar(0), scalar(3)));
        assertThat(junction.sweep(0).transmission()[0]).isCloseTo(0.75, within(1e-14));
    }

    @Test
    void anOverlapMovesTheBand() {
        Lead lead = CHAIN.withOverlap(scalar(1), scalar(0.1));
        assertClose(x(lead.solve(1)), number(0.5, Math.sqrt(0.56)), 1e-14);
        assertClose(lead.bands(Math.PI, 0), Matrix.ofColumnMajor(2, 1, -2.5, 5.0 / 3), 1e-14);
        assertThatThrownBy(() -> CHAIN.withOverlap(scalar(1), scalar(0.6))).hasMessageContaining("positive definite");
    }

    @Test
    void simpleEigenvaluesAtOneAreNoBandEdges() {
        assertClose(
                GreenEquation.of(number(0, 1), number(0, -1), scalar(0)).solve().x(), number(0, 1), 1e-14);
    }

    @Test
    void oneEigenvalueMayCarryBothDirections() {
        Matrix u = matrix("0.6 -0.8; 0.8 0.6");
        Matrix c = u.times(Matrix.diagonal(1, -2)).times(u.adjoint());
        Matrix expected = matrix("1.64 -0.48; -0.48 1.36").times(new Complex(0, 1));
        assertClose(GreenEquation.of(c, c.adjoint(), Matrix.zeros(2, 2)).solve().x(), expected, 1e-14);
    }

    private static Matrix sixBySix(Matrix.Entries real, Matrix.Entries imaginary) {
        return Matrix.complex(
                Matrix.generate(6, 6, (j, k) -> real.at(j + 1, k + 1)),
                Matrix.generate(6, 6, (j, k) -> imaginary.at(j + 1, k + 1)));
    }

    @Test
    void aComplexLeadWithOverlapTendsToItsLimit() {
        Matrix c = sixBySix((j, k) -> Math.sin(j * k + j), (j, k) -> Math.cos(j + k * k));
        Matrix d = sixBySix((j, k) -> Math.cos(j * j + k) / 10, (j, k) -> Math.sin(j - 2 * k) / 10);
        Matrix r = sixBySix((j, k) -> 3 * Math.cos(j * k), (j, k) -> Math.sin(j * j - k * k));
        Lead lead = Lead.of(r.times(-1), c.adjoint().times(-1))
                .withOverlap(Matrix.identity(6).times(2), d.adjoint());
        Matrix limit = x(lead.solve(0));
        assertThat(limit.trace().minus(new Complex(-5.4567751125, 5.3796527310)).abs())
                .isLessThan(1e-9);
        assertThat(lead.solve(0).channels()).isEqualTo(1);
        assertThat(x(lead.withBroadening(1e-8).solve(0)).minus(limit).norm()).isBetween(20e-8, 40e-8);
    }

    @Test
    void aSurfaceStateIsAPoleThatSparesTheOtherEnergies() {
        Lead dimers = Lead.of(matrix("0 0.5; 0.5 0"), matrix("0 0; 1 0"));
        assertThatThrownBy(() -> dimers.solve(0)).isInstanceOf(NoSolutionException.class);
        Spectrum spectrum = dimers.sweep(0, 1);
        assertThat(spectrum.transmission()[0]).isNaN();
        assertThat(spectrum.transmission()[1]).isCloseTo(1, within(1e-13));
        assertThat(spectrum.report().warnings()).anyMatch(text -> text.contains("pole"));
        assertThat(dimers.withBroadening(1e-6).solve(0).densityOfStates() * Math.PI * 1e-6)
                .isCloseTo(0.75, within(1e-6));
    }

    @Test
    void aHamiltonianThatIsNotHermitianIsRefused() {
        assertThatThrownBy(() -> Lead.of(matrix("0 1; 2 0"), Matrix.identity(2)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("H00 must be symmetric");
    }
}

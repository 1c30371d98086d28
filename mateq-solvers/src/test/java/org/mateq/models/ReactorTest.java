package org.mateq.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.Options;
import org.mateq.flow.Concentration;
import org.mateq.flow.Flow;
import org.mateq.flow.FlowFeedback;
import org.mateq.flow.FlowSolution;
import org.mateq.flow.Transient;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftStrategy;
import org.mateq.riccati.LowRankRiccatiMethod;

/** The reactor, against values that were recomputed with SciPy. */
class ReactorTest {
    private static Map<String, StoredMatrix> reactor(int set, int size) {
        return Model.named("reactor" + set).orElseThrow().build(size);
    }

    private static Flow flow(Map<String, StoredMatrix> data, boolean exactInput) {
        Concentration carried = Concentration.of(data.get("Ac"), data.get("Acz"))
                .withMass(data.get("Ec"))
                .withOutput(data.get("Cc"));
        return Flow.of(
                        data.get("A"),
                        data.get("B"),
                        Matrix.zeros(1, data.get("A").rows()),
                        data.get("G"))
                .withMass(data.get("E"))
                .withConcentration(exactInput ? carried.withInput(data.get("Bc")) : carried);
    }

    private static void assertGains(FlowSolution solution, double velocity, double concentration) {
        assertThat(solution.velocityGain().norm()).isCloseTo(velocity, withinPercentage(1e-4));
        assertThat(solution.concentrationGain().norm()).isCloseTo(concentration, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"1, 4.29991929", "10, 4.31938845"})
    void theSteadyFlowHasItsEnergy(double reynolds, double energy) {
        TaylorHood flow = FlowModels.reactorFlow(FlowModels.reactorMesh(2), reynolds);
        Matrix w = flow.steady(FlowModels.inflow(flow.component));
        Matrix components = Matrix.ofColumnMajor(flow.component.size(), 2, w.toColumnMajor());
        assertThat(components.dot(flow.component.mass().times(components))).isCloseTo(energy, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({
        "1, -0.55395387, 5.673217e-6, 2.350420e-3",
        "2, -3.69967649, 6.302039e-4, 1.102806e-1",
        "3, -3.72931087, 1.742641e-2, 2.185054e-1",
        "4, -8.99190107, 1.409730e-2, 1.622194",
        "5, -8.95065844, 5.790381e-2, 7.293922e-1"
    })
    void theFiveSetsHaveTheirGains(int set, double flux, double velocity, double concentration) {
        Map<String, StoredMatrix> data = reactor(set, 2);
        assertThat(data.get("steadyFlux").toDense().get(0, 0)).isCloseTo(flux, within(1e-8));
        Options tight = Options.defaults().withTolerance(1e-12);
        assertGains(
                FlowFeedback.of(flow(data, false)).solve(LowRankRiccatiMethod.RADI, tight), velocity, concentration);
    }

    @Test
    void anExactBoundaryInputActsOnTheConcentrationToo() {
        // Penzl's shifts are complex here, and the gain must still be real.
        FlowSolution solution = FlowFeedback.of(flow(reactor(5, 2), true))
                .withSettings(LowRankSettings.defaults().withShifts(ShiftStrategy.PENZL))
                .gainOnly()
                .solve(LowRankRiccatiMethod.NEWTON_ADI, Options.defaults());
        assertGains(solution, 0.2127570, 3.988359);
        assertThat(solution.gain().isComplex()).isFalse();
    }

    @Test
    void theFinerMeshHasThePapersSizeAndOvershootsLess() {
        Map<String, StoredMatrix> fine = reactor(5, 4);
        assertThat(fine.get("Acz").columns()).isEqualTo(9598);
        assertThat(fine.get("Acz").rows()).isEqualTo(1295);
        assertThat(fine.get("G").columns()).isEqualTo(1324);
        assertThat(fine.get("steadyFlux").toDense().get(0, 0)).isCloseTo(-10.64727910, within(1e-8));
        assertThat(fine.get("steadyConcentration").toDense().maxNorm()).isCloseTo(1.02, within(0.005));
        assertThat(reactor(5, 2).get("steadyConcentration").toDense().maxNorm()).isCloseTo(1.17, within(0.005));
    }

    @Test
    void feedbackQuietsTheFlux() {
        Flow flow = flow(reactor(3, 2), true);
        Matrix start = flow.steadyState(Matrix.diagonal(1));
        Transient open = flow.simulate(start, 10, 5);
        Transient closed = flow.simulate(FlowFeedback.of(flow, 100).solve().gain(), start, 10, 5);
        assertThat(closed.outputEnergy()).isLessThan(0.2 * open.outputEnergy());
    }
}

package org.mateq.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.flow.Flow;
import org.mateq.flow.FlowFeedback;
import org.mateq.flow.FlowSolution;
import org.mateq.flow.Transient;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.Realization;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.PressureSpace;
import org.mateq.lowrank.ShiftedSolver;
import org.mateq.riccati.Care;
import org.mateq.riccati.LowRankRiccatiMethod;
import org.mateq.system.LinearSystem;

/** Stokes flow in the channel, against values that were recomputed with SciPy and against a dense solver. */
class ChannelTest {
    private static final Map<Integer, Map<String, StoredMatrix>> MESHES = new HashMap<>();

    /** Of the coarsest mesh: an E-orthonormal basis of the velocities without divergence, and the system on it. */
    private static Matrix basis;

    private static Matrix a;
    private static Matrix b;
    private static Matrix c;
    private static Matrix denseGain;

    private static StoredMatrix get(int size, String name) {
        return MESHES.computeIfAbsent(size, Model.named("channel").orElseThrow()::build)
                .get(name);
    }

    private static Flow flow(int size) {
        return Flow.of(get(size, "A"), get(size, "B"), get(size, "C"), get(size, "G"))
                .withMass(get(size, "E"));
    }

    private static LowRankSettings gmres(int size, String laplacian, double viscosity) {
        return LowRankSettings.defaults()
                .withSolver(ShiftedSolver.GMRES)
                .withPressure(PressureSpace.of(get(size, "Mp"), get(size, laplacian), viscosity));
    }

    private static double errorOf(Matrix gain) {
        return gain.minus(denseGain).norm() / denseGain.norm();
    }

    @BeforeAll
    static void solveDensely() {
        Matrix free = Qr.of(get(4, "G").toDense()).complement();
        Cholesky mass = Cholesky.of(free.adjoint().timesHermitian(get(4, "E").times(free)))
                .orElseThrow();
        basis = mass.solveLower(free.adjoint()).adjoint();
        a = basis.adjoint().timesHermitian(get(4, "A").times(basis));
        b = basis.adjoint().times(get(4, "B").toDense());
        c = get(4, "C").times(basis);
        denseGain = Care.ofOutput(a, b, c, Matrix.identity(2))
                .solve()
                .gain()
                .times(get(4, "E").times(basis).adjoint());
    }

    @Test
    void theScaleOfTheConstraintDoesNotMatter() {
        var model = Model.named("channel").orElseThrow().build(4);
        for (double scale : new double[] {1e-12, 1e12, 1e200}) {
            Flow flow = Flow.of(
                    model.get("A"),
                    model.get("B"),
                    model.get("C"),
                    model.get("G").toSparse().times(scale));
            Matrix gain = FlowFeedback.of(flow.withMass(model.get("E")))
                    .gainOnly()
                    .solve()
                    .gain();
            assertThat(gain.norm()).isCloseTo(5.10674558e-2, within(1e-9));
        }
    }

    @Test
    void theMatricesAreTheRecomputedOnes() {
        assertThat(get(4, "G").rows()).isEqualTo(1118);
        assertThat(get(4, "G").columns()).isEqualTo(180);
        assertThat(get(4, "B").norm()).isCloseTo(2.8702514, within(1e-7));
        double[] poles = HermitianEigen.valuesOf(a);
        assertThat(poles[0]).isCloseTo(-485.66159, within(1e-5));
        assertThat(poles[poles.length - 1]).isCloseTo(-3.3557316, within(1e-7));
        assertThat(denseGain.norm()).isCloseTo(5.10674558e-2, within(1e-10));
    }

    /** Newton's method goes through the same shifts in each step, and must renew Woodbury's term for each. */
    @ParameterizedTest
    @CsvSource({"RADI", "NEWTON_ADI"})
    void theGainIsThatOfTheDenseEquation(LowRankRiccatiMethod method) {
        FlowSolution solution =
                FlowFeedback.of(flow(4)).solve(method, Options.defaults().withTolerance(1e-12));
        assertThat(errorOf(solution.gain())).isLessThan(1e-10);
        assertThat(get(4, "G").adjoint().times(solution.z()).norm())
                .isLessThan(1e-14 * solution.z().norm());
        assertThat(FlowFeedback.of(flow(8))
                        .gainOnly()
                        .solve(method, Options.defaults())
                        .gain()
                        .norm())
                .isCloseTo(4.42936240e-2, within(2e-10));
    }

    @Test
    void aLooseSolveReportsItsTrueResidual() {
        FlowSolution solution = FlowFeedback.of(flow(4))
                .solve(LowRankRiccatiMethod.NEWTON_ADI, Options.defaults().withTolerance(1e-4));
        Matrix z = basis.adjoint().times(get(4, "E").times(solution.z()));
        Matrix half = a.times(z).times(z.adjoint());
        Matrix gain = z.times(z.adjoint().times(b));
        Matrix residual = half.plus(half.adjoint()).plusProduct(c.adjoint(), c).minus(gain.times(gain.adjoint()));
        Matrix lift = Qr.of(get(4, "E").times(basis)).r();
        double[] values = HermitianEigen.valuesOf(lift.times(residual).timesHermitian(lift.adjoint()));
        double norm = Math.max(-values[0], values[values.length - 1]);
        assertThat(solution.report().residual())
                .isCloseTo(norm / Math.pow(Svd.norm(lift.times(c.adjoint())), 2), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 10, -1, SpNeumann, 33",
        "8, 10, -1, SpNeumann, 36",
        "16, 10, -1, SpNeumann, 38",
        "32, 10, -1, SpNeumann, 39",
        "4, 10, -1, Sp, 27",
        "8, 10, -1, Sp, 29",
        "16, 10, -1, Sp, 31",
        "32, 10, -1, Sp, 32",
        "8, 1, -1, SpNeumann, 42",
        "8, 100, -1, SpNeumann, 29",
        "8, 1000, -1, SpNeumann, 25",
        "8, 10, -10, SpNeumann, 29",
        "8, 10, -100, SpNeumann, 25"
    })
    void gmresStepsAreNearlyLevel(int size, double reynolds, double shift, String laplacian, double steps) {
        LargePencil pencil = Realization.of(
                        LinearSystem.of(get(size, "A").toSparse().times(10 / reynolds))
                                .withMass(get(size, "E"))
                                .withConstraint(get(size, "G")),
                        gmres(size, laplacian, 1 / reynolds).withSolverTolerance(1e-10))
                .pencil();
        Matrix sensor = get(size, "C").adjoint().toDense().columnRange(0, 1);
        Matrix v = pencil.factor(Complex.of(1), Complex.of(shift)).solveAdjoint(sensor);
        assertThat(get(size, "G").adjoint().times(v).norm()).isLessThan(1e-9 * v.norm());
        assertThat(pencil.meanSolverSteps()).isEqualTo(steps);
    }

    @ParameterizedTest
    @CsvSource({"1e-6, 1e-4", "1e-8, 4e-7", "1e-10, 1e-9"})
    void looseGmresSpoilsTheGainAndIsReportedAsTheCause(double tolerance, double error) {
        FlowFeedback loose = FlowFeedback.of(flow(4))
                .withSettings(gmres(4, "SpNeumann", 0.1).withSolverTolerance(tolerance))
                .gainOnly();
        assertThatThrownBy(() -> loose.solve(
                        LowRankRiccatiMethod.RADI, Options.defaults().withTolerance(1e-11)))
                .hasMessageContaining("inexact solves")
                .isInstanceOfSatisfying(
                        NotConvergedException.class,
                        failure -> assertThat(errorOf(failure.lastIterate().orElseThrow()))
                                .isBetween(error / 10, 10 * error));
    }

    @Test
    void theClosedLoopDecaysFasterAndCostsWhatXForetells() {
        Flow flow = flow(4);
        FlowSolution solution = FlowFeedback.of(flow, 1e4).solve();
        Matrix start = flow.steadyState(Matrix.ofColumnMajor(2, 1, 1, 1));
        Transient open = flow.simulate(start, 2, 10);
        Transient closed = flow.simulate(solution.gain(), start, 2, 10);
        double least =
                Math.pow(solution.z().adjoint().times(get(4, "E").times(start)).norm(), 2);
        assertThat(1e4 * closed.outputEnergy() + closed.inputEnergy()).isCloseTo(least, withinPercentage(0.1));
        assertThat(closed.outputEnergy()).isLessThan(0.3 * open.outputEnergy());
        for (int k = 1; k <= 10; k++) {
            assertThat(closed.norms().get(k, 0)).isLessThan(open.norms().get(k, 0));
        }
    }
}

package org.mateq.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

class SweepTest {
    private static final int ORDER = 40;
    private static final Options DEFAULTS = Options.defaults();

    private final Samples samples = new Samples(20, false);
    private final List<Matrix> a = List.of(
            samples.invertible(ORDER),
            samples.gaussian(ORDER, ORDER).times(0.1),
            samples.gaussian(ORDER, ORDER).times(0.05));
    private final Matrix b = samples.gaussian(ORDER, 1);
    private final Matrix p = Sweep.grid(spaced(0, 2, 9), spaced(-1, 1, 7));
    private final Sweep sweep = Sweep.of(a, b, p);

    private static double[] spaced(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> from + (to - from) * k / (count - 1))
                .toArray();
    }

    private Matrix block(int sample) {
        return a.get(0).plus(p.get(sample, 0), a.get(1)).plus(p.get(sample, 1), a.get(2));
    }

    @Test
    void theFirstParameterOfAGridVariesFastest() {
        assertClose(Sweep.grid(new double[] {1, 2}, new double[] {5, 6}), matrix("1 5; 2 5; 1 6; 2 6"), 0);
    }

    @ParameterizedTest
    @EnumSource
    void everySampleHasItsOwnTrueResidual(SweepMethod method) {
        SweepSolution solution = sweep.solve(method, DEFAULTS);
        for (int j = 0; j < p.rows(); j++) {
            assertThat(block(j).times(solution.x(j)).minus(b).norm() / b.norm())
                    .isLessThanOrEqualTo(1e-8)
                    .isCloseTo(solution.residuals().get(j, 0), within(1e-14));
        }
        assertThat(solution.report().residual()).isEqualTo(solution.residuals().maxNorm());
        assertThat(solution.report().warnings()).isEmpty();
        assertThat(sweep.check(solution.left(), solution.right()).accepted()).isTrue();
        assertThat(sweep.check(solution.left().times(1.001), solution.right()).accepted())
                .isFalse();
    }

    @Test
    void theRankFollowsTheTolerance() {
        List<Integer> ranks = IntStream.of(2, 5, 8, 11)
                .mapToObj(digits -> sweep.solve(SweepMethod.AUTO, DEFAULTS.withTolerance(Math.pow(10, -digits)))
                        .rank())
                .toList();
        assertThat(ranks).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void a0ServesAsThePreconditioner() {
        SweepSolution solution = sweep.withSettings(SweepSettings.defaults().withBase(0, 0))
                .solve(SweepMethod.RESTARTED_GMRES, DEFAULTS);
        assertClose(solution.x(62), Lu.of(block(62)).solve(b), 1e-7);
    }

    /** The Krylov space is invariant at once, the spectrum is a point or two, and the right side may be 0. */
    @ParameterizedTest
    @EnumSource
    void survivesExactBreakdowns(SweepMethod method) {
        List<Matrix> scalars = List.of(scalar(1), scalar(1));
        Sweep shifted = Sweep.of(scalars, scalar(6), matrix("2; 2"))
                .withSettings(SweepSettings.defaults().withBase(0));
        assertClose(shifted.solve(method, DEFAULTS).x(1), scalar(2), 1e-14);
        assertClose(
                Sweep.of(scalars, scalar(6), matrix("1; 2"))
                        .solve(method, DEFAULTS)
                        .x(0),
                scalar(3),
                1e-8);
        assertThat(Sweep.of(a, b.times(0), p).solve(method, DEFAULTS).rank()).isZero();
    }

    @Test
    void aLongChebyshevCycleDoesNotOverflow() {
        Sweep narrow = Sweep.of(List.of(scalar(1), scalar(1)), scalar(1), matrix("0; 1e-3"))
                .withSettings(SweepSettings.defaults().withCycleLength(500));
        assertClose(narrow.solve(SweepMethod.CHEBYSHEV, DEFAULTS).x(0), scalar(1), 1e-8);
    }

    @ParameterizedTest
    @EnumSource
    void reportsASingularSample(SweepMethod method) {
        Matrix a0 = Matrix.diagonal(spaced(1, 5, ORDER));
        Sweep singular = Sweep.of(List.of(a0, Matrix.identity(ORDER)), b, Sweep.grid(spaced(1, -1, 21)));
        assertThatThrownBy(() -> singular.solve(method, DEFAULTS))
                .isInstanceOf(NoSolutionException.class)
                .hasMessage("the matrix of sample 21, with the parameters [-1.0], is singular to working precision");
    }

    @Test
    void crossesResonancesWithAReducedBasis() {
        Matrix a0 = Matrix.diagonal(spaced(1, ORDER, ORDER));
        List<Matrix> terms = List.of(a0, Matrix.identity(ORDER).times(-1));
        Sweep resonant = Sweep.of(terms, b, Sweep.grid(spaced(0.013, 9.4, 60)));
        assertThatThrownBy(() -> resonant.solve(SweepMethod.RESTARTED_GMRES, DEFAULTS))
                .hasMessageContaining("stalled")
                .hasMessageContaining("use the reduced-basis method");
        assertThatThrownBy(() -> resonant.solve(SweepMethod.CHEBYSHEV, DEFAULTS))
                .hasMessageContaining("eigenvalues to the right of 0");
        SweepSolution solution = resonant.solve();
        assertThat(solution.report().method()).isEqualTo("reduced-basis");
        assertThat(solution.report().warnings()).singleElement().asString().contains("took over");
        assertClose(solution.x(59), Lu.of(a0.plus(-9.4, Matrix.identity(ORDER))).solve(b), 1e-7);
        assertThatThrownBy(Sweep.of(terms, b, Sweep.grid(spaced(0.05, 5.95, 119)))::solve)
                .isInstanceOf(NoSolutionException.class);
    }

    @Test
    void aSingularPreconditionerIsNamed() {
        Sweep around = Sweep.of(List.of(scalar(0), scalar(1)), scalar(1), matrix("-1; 1"));
        assertThatThrownBy(() -> around.solve(SweepMethod.GMRES, DEFAULTS))
                .hasMessageContaining("the matrix at the midpoint, is singular");
        assertClose(around.solve().x(0), scalar(-1), 1e-14);
    }

    @ParameterizedTest
    @EnumSource
    void reportsAStalledRank(SweepMethod method) {
        Sweep capped = sweep.withSettings(SweepSettings.defaults().withMaxRank(4));
        NotConvergedException failure =
                catchThrowableOfType(NotConvergedException.class, () -> capped.solve(method, DEFAULTS));
        assertThat(failure).hasMessageContaining("the rank stalled at its limit of 4");
        Matrix last = failure.lastIterate().orElseThrow();
        assertThat(sweep.residuals(last.rowRange(0, ORDER), last.rowRange(ORDER, last.rows()))
                        .maxNorm())
                .isCloseTo(failure.report().residual(), withinPercentage(1e-6));
    }

    @Test
    void reportsTheFloorOfRounding() {
        assertThatThrownBy(() -> sweep.solve(SweepMethod.AUTO, DEFAULTS.withTolerance(1e-18)))
                .hasMessageContaining("rounding errors stalled the iteration");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "REDUCED_BASIS"})
    void aPenaltyRowDoesNotHideTheError(SweepMethod method) {
        Sweep penalized =
                Sweep.of(List.of(matrix("1e30 0; 1 1"), matrix("0 0; 0 1")), matrix("1e30; 3"), matrix("0; 1; 2"));
        assertThat(penalized.solve(method, DEFAULTS).report().warnings())
                .singleElement()
                .asString()
                .contains("relative error in X");
    }

    @Test
    void theThetaSchemeHasItsOrders() {
        Sweep decay = Sweep.of(List.of(scalar(0), scalar(1)), scalar(0), matrix("1; 2; 3"));
        for (double theta : new double[] {1, 0.5}) {
            double[] errors = IntStream.of(20, 40)
                    .mapToDouble(steps -> TransientSweep.of(decay, List.of(scalar(1)), 1, steps)
                                    .withTheta(theta)
                                    .withInitialValue(scalar(1))
                                    .solve()
                                    .x(1)
                                    .get(0, 0)
                            - Math.exp(-2))
                    .toArray();
            assertThat(errors[0] / errors[1]).isCloseTo(2 / theta, withinPercentage(2));
        }
    }

    @Test
    void aViolatedConstraintDoesNotSwing() {
        Sweep driven = Sweep.of(List.of(matrix("1 0; -1 0"), matrix("0 0; 0 1")), matrix("32; 0"), matrix("1; 2"));
        List<Double> inflows = new ArrayList<>();
        SweepSolution last = TransientSweep.of(driven, List.of(matrix("0 0; 0 1")), 1, 4)
                .withTheta(0.5)
                .solve(
                        SweepMethod.AUTO,
                        DEFAULTS,
                        (state, _) -> inflows.add(state.x(0).get(0, 0)));
        assertThat(inflows).hasSize(4).allSatisfy(inflow -> assertThat(inflow).isCloseTo(32, within(1e-5)));
        assertThat(last.report().iterations()).isEqualTo(4);
    }

    @Test
    void namesBadInput() {
        assertThatThrownBy(() -> Sweep.of(a, b, p.adjoint())).hasMessageStartingWith("P is 2 x 63, but needs a row");
        assertThatThrownBy(() -> Sweep.of(a, b.beside(b), p)).hasMessage("b must be one column, but has 2");
        assertThatThrownBy(() -> Sweep.of(a, b, p.times(Double.NaN))).hasMessageContaining("P(1,1) is NaN");
        assertThatThrownBy(() -> sweep.withSettings(SweepSettings.defaults().withBase(1)))
                .hasMessage("there are 1 base values for 2 parameters");
        assertThatThrownBy(() -> TransientSweep.of(sweep, a, 1, 1).withTheta(0.2))
                .hasMessageContaining("from 0.5 to 1");
        assertThatThrownBy(() ->
                        TransientSweep.of(sweep, a, 1, 1).withLoad(t -> 1 / t).solve())
                .hasMessage("the load at time 0.0 is Infinity");
    }
}

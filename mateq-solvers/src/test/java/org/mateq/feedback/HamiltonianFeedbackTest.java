package org.mateq.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Rods;
import org.mateq.internal.hamiltonian.HamiltonianInverse;
import org.mateq.internal.loop.Cost;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.OpenPlant;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;
import org.mateq.riccati.Care;
import org.mateq.system.LinearSystem;

/** Heat in an insulated square, whose A is singular, against the dense Riccati solver. */
class HamiltonianFeedbackTest {
    private static final int SIDE = 21;
    private static final Matrix LUMPED = Matrix.generate(SIDE, SIDE, (i, j) -> i != j ? 0 : i % 20 == 0 ? 0.5 : 1);
    private static final Matrix LINE =
            Matrix.generate(SIDE, SIDE, (i, j) -> i == j ? 40 * LUMPED.get(i, i) : Math.abs(i - j) == 1 ? -20 : 0);
    private static final Matrix M = kronecker(LUMPED, LUMPED).times(0.05);
    private static final Matrix A =
            kronecker(LINE, LUMPED).plus(kronecker(LUMPED, LINE)).times(-0.1);
    private static final Matrix B = Matrix.generate(441, 1, (i, _) -> i < SIDE ? bump(i, 0.5) : 0);
    private static final Matrix EXACT =
            Care.of(A, B, M, Matrix.identity(1)).withMass(M).solve().gain();
    private static final Schur OPTIMAL_LOOP = Schur.of(Lu.of(M).solve(A.minus(B.times(EXACT))));
    private static final Feedback HEAT = Feedback.of(A, B).withMass(M).withStateWeight(M.toSparse());

    private static final Matrix UNSTABLE_A = A.plus(1.5, M);
    private static final Matrix UNSTABLE_B = Matrix.generate(441, 1, (i, _) -> i < SIDE ? bump(i, 0.3) : 0)
            .beside(Matrix.generate(441, 1, (i, _) -> i % SIDE == 0 ? bump(i / SIDE, 0.6) : 0));
    private static final Matrix UNSTABLE_EXACT = Care.of(UNSTABLE_A, UNSTABLE_B, M, Matrix.identity(2))
            .withMass(M)
            .solve()
            .gain();
    private static final Feedback UNSTABLE =
            Feedback.of(UNSTABLE_A, UNSTABLE_B).withMass(M).withStateWeight(M.toSparse());

    private static Matrix kronecker(Matrix left, Matrix right) {
        int rows = right.rows();
        int columns = right.columns();
        return Matrix.generate(
                left.rows() * rows,
                left.columns() * columns,
                (i, j) -> left.get(i / rows, j / columns) * right.get(i % rows, j % columns));
    }

    private static double bump(int node, double centre) {
        return 0.1 * Math.exp(-50 * Math.pow(node / 20.0 - centre, 2));
    }

    /** The poles are growth +- i frequency, then -2 to -39. */
    private static Matrix oscillatorAndDecays(double growth, double frequency) {
        Matrix diagonal = Matrix.generate(40, 40, (i, j) -> i != j ? 0 : i < 2 ? growth : -i);
        return diagonal.plus(frequency, Matrix.generate(40, 40, (i, j) -> i + j == 1 ? j - i : 0));
    }

    private static Matrix krylovBasis(int size) {
        List<Matrix> columns = new ArrayList<>(List.of(Lu.of(M).solve(B)));
        Lu shifted = Lu.of(A.minus(M));
        while (columns.size() < size) {
            columns.add(shifted.solve(M.times(columns.getLast())));
        }
        return Matrix.sideBySide(columns);
    }

    /** The largest real part of a pole of the unstable plant under this gain. */
    private static double abscissa(Matrix k) {
        return abscissa(UNSTABLE_A, UNSTABLE_B, k);
    }

    private static double abscissa(Matrix a, Matrix b, Matrix k) {
        Matrix closed = Lu.of(M).solve(a.minus(b.times(k)));
        return Schur.of(closed).eigenvalues().stream()
                .mapToDouble(Complex::real)
                .max()
                .orElseThrow();
    }

    private static double error(Matrix k, Matrix exact) {
        return k.minus(exact).norm() / exact.norm();
    }

    private static double error(Feedback problem, FeedbackMethod method) {
        return error(problem.solve(method, Options.defaults()).gain(), EXACT);
    }

    @ParameterizedTest
    @CsvSource({"30, 0.017943, 5.97e-3", "50, 0.012501, 4.15e-3", "100, 0.008263, 2.74e-3"})
    void bothFormulasMatchTheReference(int modes, double projected, double symmetric) {
        FeedbackSolution solution = HEAT.withDimension(modes).solve(FeedbackMethod.SUBSPACE, Options.defaults());
        assertThat(error(solution.gain(), EXACT)).isCloseTo(symmetric, withinPercentage(0.2));
        assertThat(solution.closedLoopPoles().getFirst().real()).isCloseTo(-0.11034400, within(1e-8));
        assertThat(solution.closedLoopPoles().get(3).real()).isCloseTo(-1.96986550, within(1e-8));
        assertThat(error(HEAT.withDimension(modes), FeedbackMethod.SUBSPACE_PROJECTED))
                .isCloseTo(projected, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"6, 5.666e-3, 5.661e-3", "10, 3.094e-3, 3.093e-3"})
    void cosineBasesMatchTheReference(int waves, double inverse, double galerkin) {
        Matrix cosines = Matrix.generate(SIDE, waves, (i, j) -> Math.cos(Math.PI * i * j / 20));
        Feedback problem = HEAT.withBasis(kronecker(cosines, cosines));
        assertThat(error(problem, FeedbackMethod.PROJECTED_INVERSE)).isCloseTo(inverse, withinPercentage(0.02));
        FeedbackSolution solution = problem.solve();
        assertThat(error(solution.gain(), EXACT)).isCloseTo(galerkin, withinPercentage(0.02));
        assertThat(solution.report().residual()).isBetween(galerkin / 3, 3 * galerkin);
    }

    @ParameterizedTest
    @CsvSource({"PROJECTED_INVERSE, 2e-12", "GALERKIN, 1e-10"})
    void theFullCosineBasisIsExact(FeedbackMethod method, double rounding) {
        Matrix cosines = Matrix.generate(SIDE, SIDE, (i, j) -> Math.cos(Math.PI * i * j / 20));
        assertThat(error(HEAT.withBasis(kronecker(cosines, cosines)), method)).isLessThan(rounding);
    }

    @Test
    void aKrylovBasisMatchesTheReference() {
        Feedback problem = HEAT.withBasis(krylovBasis(5));
        assertThat(error(problem, FeedbackMethod.PROJECTED_INVERSE)).isCloseTo(3.267e-3, withinPercentage(0.05));
        assertThat(error(problem, FeedbackMethod.GALERKIN)).isCloseTo(1.251e-3, withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource({"PROJECTED_INVERSE, 5.98e-5, 1e-7", "GALERKIN, 1.0e-9, 1e-10"})
    void tenKrylovVectorsMatchTheReference(FeedbackMethod method, double expected, double lastDigit) {
        assertThat(error(HEAT.withBasis(krylovBasis(10)), method)).isCloseTo(expected, within(lastDigit));
    }

    @Test
    void theDefaultReachesTheOptimalGain() {
        Matrix k = HEAT.solve().gain();
        assertThat(k.norm()).isCloseTo(0.2185404436, within(1e-9));
        assertThat(Arrays.stream(k.toColumnMajor()).sum()).isCloseTo(Math.sqrt(20), within(1e-7));
        assertClose(k, EXACT, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({
        "SUBSPACE_PROJECTED, 3, 0.984, 1.350",
        "SUBSPACE_PROJECTED, 6, 0.954, 1.016",
        "SUBSPACE, 3, 1.032, 1.507"
    })
    void aTruncatedGainThatDoesNotStabilizeIsRefused(FeedbackMethod method, int modes, double expected, double pole) {
        NotConvergedException refusal = catchThrowableOfType(
                NotConvergedException.class, () -> UNSTABLE.withDimension(modes).solve(method, Options.defaults()));
        assertThat(refusal).hasMessageContaining("leaves the pole " + Math.floor(10 * pole) / 10);
        Matrix k = refusal.lastIterate().orElseThrow();
        assertThat(error(k, UNSTABLE_EXACT)).isCloseTo(expected, within(1e-3));
        assertThat(abscissa(k)).isCloseTo(pole, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "SUBSPACE_PROJECTED, 10, 0.882, 1e-3",
        "SUBSPACE_PROJECTED, 30, 0.480, 1e-3",
        "SUBSPACE, 6, 6.40e-3, 1e-5",
        "SUBSPACE, 10, 1.84e-3, 1e-5",
        "SUBSPACE, 30, 2.56e-4, 1e-6"
    })
    void enoughModesStabilizeAnUnstablePlant(FeedbackMethod method, int modes, double expected, double lastDigit) {
        Matrix k =
                UNSTABLE.withDimension(modes).solve(method, Options.defaults()).gain();
        assertThat(error(k, UNSTABLE_EXACT)).isCloseTo(expected, within(lastDigit));
        assertThat(abscissa(k)).isCloseTo(-0.4817, within(1e-4));
    }

    @Test
    void theDefaultReachesTheOptimalGainOfAnUnstablePlant() {
        Matrix k = UNSTABLE.solve().gain();
        assertThat(UNSTABLE_EXACT.norm()).isCloseTo(9.107265067, within(1e-8));
        assertClose(k, UNSTABLE_EXACT, 1e-8);
        assertThat(abscissa(k)).isCloseTo(-0.48166527, within(1e-8));
    }

    @Test
    void aGrownBasisServesAnyWeightAndAnUnsymmetricPlant() {
        SparseMatrix a = Rods.tridiagonal(200, 450, -800, 350);
        SparseMatrix e = Rods.tridiagonal(200, 0.2, 1, 0.1);
        Matrix b = Matrix.generate(200, 2, (i, j) -> i / 20 == 2 + 5 * j ? 5 : 0);
        Matrix q = Matrix.generate(200, 200, (i, j) -> i == j ? 1 + 50 * (i % 7) : 0);
        Matrix exact = Care.of(a, b, q, Matrix.identity(2)).withMass(e).solve().gain();
        assertClose(Feedback.of(a, b).withMass(e).withStateWeight(q).solve().gain(), exact, 1e-7);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "PROJECTED_INVERSE", "GALERKIN", "ADJOINT"})
    void aSecondOrderPlantHasTheGainOfItsFirstOrderForm(FeedbackMethod method) {
        Matrix mass = Rods.tridiagonal(12, 0.1, 1, 0.1).toDense();
        Matrix damping = Rods.tridiagonal(12, -0.1, 0.5, -0.2).toDense();
        Matrix stiffness = Rods.tridiagonal(12, -1, 2.5, -1.2).toDense();
        Matrix b = Matrix.generate(12, 1, (i, _) -> i == 3 ? 1 : 0);
        Matrix zero = Matrix.zeros(12, 12);
        Matrix a = Matrix.ofBlocks(zero, Matrix.identity(12), stiffness.times(-1), damping.times(-1));
        Matrix exact = Care.of(a, b.times(0).above(b), Matrix.identity(24), Matrix.identity(1))
                .withMass(Matrix.ofBlocks(Matrix.identity(12), zero, zero, mass))
                .solve()
                .gain();
        Feedback problem = Feedback.ofSecondOrder(mass, damping, stiffness, b).withStateWeight(Matrix.identity(24));
        assertClose(problem.solve(method, Options.defaults()).gain(), exact, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"30", "50", "100"})
    void theProjectedGainIsExactOnItsModes(int modes) {
        FeedbackSolution solution =
                HEAT.withDimension(modes).solve(FeedbackMethod.SUBSPACE_PROJECTED, Options.defaults());
        List<Complex> poles = OPTIMAL_LOOP.eigenvalues();
        double cut = poles.stream().mapToDouble(Complex::abs).sorted().toArray()[modes - 1];
        Matrix v = OPTIMAL_LOOP.reordered(i -> poles.get(i).abs() <= cut).z().columnRange(0, modes);
        assertThat(error(solution.gain().times(v), EXACT.times(v))).isLessThan(2e-12);
        assertThat(solution.closedLoopPoles().stream()
                        .limit(4)
                        .mapToDouble(Complex::real)
                        .toArray())
                .containsExactly(new double[] {-0.11034400, -0.98493275, -0.99769243, -1.96986550}, within(1e-8));
        assertThat(abscissa(A, B, solution.gain())).isCloseTo(-0.110344, within(1e-6));
    }

    /** With B = Q = I, a normal mode of real part -1 has the gain sqrt(2) - 1. */
    @ParameterizedTest
    @CsvSource({"SUBSPACE, 1", "SUBSPACE_PROJECTED, 1", "SUBSPACE, 0", "SUBSPACE_PROJECTED, 0"})
    void aPairOrADoublePoleAtTheCutIsKeptWhole(FeedbackMethod method, double frequency) {
        Matrix unit = Matrix.identity(40);
        FeedbackSolution solution = Feedback.of(oscillatorAndDecays(-1, frequency), unit)
                .withStateWeight(unit)
                .withDimension(1)
                .solve(method, Options.defaults());
        assertThat(solution.closedLoopPoles()).hasSize(2);
        assertClose(solution.gain(), Matrix.generate(40, 40, (i, j) -> i == j && i < 2 ? Math.sqrt(2) - 1 : 0), 1e-10);
    }

    @ParameterizedTest
    @EnumSource(names = {"SUBSPACE", "SUBSPACE_PROJECTED"})
    void aMissedFastModeThatGrowsIsRefused(FeedbackMethod method) {
        Feedback problem = Feedback.of(oscillatorAndDecays(0.01, 100), Matrix.generate(40, 1, (_, _) -> 1))
                .withStateWeight(Matrix.identity(40));
        assertThatThrownBy(() -> problem.withDimension(10).solve(method, Options.defaults()))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("leaves the pole");
    }

    @ParameterizedTest
    @CsvSource({"-0.01", "0.01"})
    void theDefaultFindsAFastLightlyDampedMode(double growth) {
        Matrix a = oscillatorAndDecays(growth, 100);
        Matrix b = Matrix.generate(40, 1, (_, _) -> 1);
        Matrix q = Matrix.identity(40);
        Matrix exact = Care.of(a, b, q, Matrix.identity(1)).solve().gain();
        assertClose(Feedback.of(a, b).withStateWeight(q).solve().gain(), exact, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"SUBSPACE, 40", "SUBSPACE_PROJECTED, 40", "SUBSPACE, 3", "SUBSPACE_PROJECTED, 3"})
    void aMissedFastModeThatDecaysIsWarnedOf(FeedbackMethod method, int actuated) {
        Matrix b = Matrix.generate(40, 1, (i, _) -> i < actuated ? 1 : 0);
        FeedbackSolution solution = Feedback.of(oscillatorAndDecays(-0.01, 100), b)
                .withStateWeight(Matrix.identity(40))
                .withDimension(10)
                .solve(method, Options.defaults());
        assertThat(solution.report().warnings()).anyMatch(warning -> warning.contains("modes only"));
    }

    @Test
    void aSolveMultipliesBackThoughAIsSingular() {
        Cost cost = Cost.ofInputs(441, 1).withStateWeight(M, 441);
        Loop loop = OpenPlant.of(LinearSystem.of(A, B).withMass(M), false, cost).loop();
        Matrix z = Matrix.ofBlocks(
                A, B.times(B.adjoint()).times(-1), M.times(-1), A.adjoint().times(-1));
        Matrix right = Matrix.generate(882, 2, (i, j) -> Math.sin(i * i + j));
        assertClose(z.times(HamiltonianInverse.of(loop).solve(right)), right, 1e-10);
    }
}

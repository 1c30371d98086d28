package org.mateq.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Rods;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.loop.Cost;
import org.mateq.internal.loop.Gain;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.OpenPlant;
import org.mateq.internal.loop.Tuning;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.marching.Ossi;
import org.mateq.internal.marching.SubspaceIteration;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Schur;
import org.mateq.riccati.Care;
import org.mateq.system.LinearSystem;

/** An unstable rod of ten states, against the dense algebraic and differential Riccati equations. */
class RiccatiFreeTest {
    private static final Matrix A = Rods.tridiagonal(10, 1.1, -1.6, 0.9).toDense();
    private static final Matrix B = Matrix.generate(10, 2, (i, j) -> i == 1 + 5 * j ? 1 : 0);
    private static final Matrix Q = Matrix.identity(10).times(0.1);
    private static final Matrix R = Matrix.diagonal(1, 2);
    private static final Matrix EXACT = Care.of(A, B, Q, R).solve().gain();
    private static final Feedback ROD = Feedback.of(A, B).withInputWeight(R).withStateWeight(Q);

    private record Bare(StoredMatrix hidden) implements Operator {
        @Override
        public int rows() {
            return hidden.rows();
        }

        @Override
        public int columns() {
            return hidden.columns();
        }

        @Override
        public Matrix times(Matrix x) {
            return hidden.times(x);
        }
    }

    private static Matrix gain(Feedback problem, FeedbackMethod method) {
        return problem.solve(method, Options.defaults()).gain();
    }

    private static double error(Matrix k, Matrix exact) {
        return k.minus(exact).norm() / exact.norm();
    }

    /** The rod with this A, in coordinates where the solvers' first block is the reference's, of entries sin(i^2). */
    private static Loop startingFromSines(Matrix a, int modes) {
        Matrix sines = Matrix.generate(10, 10, (i, j) -> Math.sin(Math.pow(10 * j + i + 1, 2)));
        Matrix probe = Entries.probe(10, modes).beside(sines.columnRange(modes, 10));
        Matrix turn = Qr.of(probe).q().times(Qr.of(sines).q().adjoint());
        Matrix b = turn.times(B);
        Cost cost = Cost.ofInputs(10, 2).withInputWeight(R).withStateWeight(Q, 10);
        return OpenPlant.of(LinearSystem.of(turn.times(a).times(turn.adjoint()), b), false, cost)
                .loop();
    }

    /** The gain of least energy, plus the rest of the dense gain projected on the slowest optimal modes. */
    private static Matrix projectedGain(int modes) {
        Matrix first = Feedback.of(A, B).withInputWeight(R).solve().gain();
        Schur optimal = Schur.of(A.minus(B.times(EXACT)));
        List<Complex> poles = optimal.eigenvalues();
        double edge = poles.stream().mapToDouble(Complex::real).sorted().toArray()[10 - modes];
        Matrix states = optimal.reordered(i -> poles.get(i).real() >= edge).z().columnRange(0, modes);
        return first.plus(EXACT.minus(first).times(states).times(states.adjoint()));
    }

    /** Steps the differential Riccati equation with the exponential of the Hamiltonian. */
    private static Matrix finiteGain(int horizon) {
        Matrix g = B.times(Lu.of(R).solve(B.adjoint()));
        Matrix z = Matrix.ofBlocks(A.times(-1), g, Q, A.adjoint());
        Matrix flow = Matrix.identity(20);
        for (int k = 40; k >= 1; k--) {
            flow = z.times(flow).times(1.0 / k).plusIdentity();
        }
        Matrix x = Matrix.zeros(10, 10);
        for (int step = 0; step < horizon; step++) {
            Matrix moved = flow.times(Matrix.identity(10).above(x));
            x = Lu.of(moved.rowRange(0, 10)).solveRight(moved.rowRange(10, 20));
        }
        return Lu.of(R).solve(B.adjoint().times(x));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "MIN_ENERGY_EXPLICIT", "MIN_ENERGY_IMPLICIT"})
    void leastEnergyMirrorsThePoles(FeedbackMethod method) {
        Matrix ones = Matrix.ofColumnMajor(2, 1, 1, 1);
        assertClose(gain(Feedback.of(Matrix.diagonal(1, 2), ones), method), Matrix.ofColumnMajor(1, 2, -6, 12), 1e-10);
        Feedback defective = Feedback.of(Matrix.ofColumnMajor(2, 2, 1, 0, 1, 1), Matrix.ofColumnMajor(2, 1, 0, 1));
        assertClose(gain(defective, method), Matrix.ofColumnMajor(1, 2, 4, 4), 1e-10);
        for (Feedback rod : List.of(Feedback.of(A, B), Feedback.ofOperators(new Bare(A), new Bare(A.adjoint()), B))) {
            FeedbackSolution solution = rod.withInputWeight(R).withDimension(1).solve(method, Options.defaults());
            assertThat(solution.gain().norm()).isCloseTo(1.5113728838, within(1e-9));
            assertThat(solution.gain().get(0, 0)).isCloseTo(0.2416518430, within(1e-9));
            assertThat(solution.closedLoopPoles().getLast().real()).isCloseTo(-0.30936691, within(1e-8));
        }
    }

    /** The reference waits for all four modes and we for the first three, so its count is a bound. */
    @ParameterizedTest
    @CsvSource({"false, 0.4, 101", "true, 2, 64"})
    void subspaceIterationsNeedNoMoreStepsThanTheReference(boolean implicit, double step, int steps) {
        Loop loop = startingFromSines(A.adjoint(), 4);
        Options options =
                Options.defaults().withTolerance(1e-10 / loop.fastest()).withMaxIterations(steps);
        Modes modes = Monitor.run(
                options,
                monitor -> new SubspaceIteration(loop, implicit, new Tuning(4, step, null), monitor).rightmost(4));
        double[] poles = Schur.of(modes.dynamics()).eigenvalues().stream()
                .mapToDouble(Complex::real)
                .sorted()
                .toArray();
        assertThat(poles).containsExactly(new double[] {-0.29684359, 0.07407339, 0.30936691}, within(1e-8));
    }

    /** With this step and one mode, the iteration finds the pole 0.074 and not the rightmost, 0.309. */
    @Test
    void aLongImplicitStepMissesNoUnstablePole() {
        Feedback rod = Feedback.of(A, B).withInputWeight(R).withDimension(1).withStep(10);
        assertThat(gain(rod, FeedbackMethod.MIN_ENERGY_IMPLICIT).norm()).isCloseTo(1.5113728838, within(1e-9));
    }

    @Test
    void leastEnergyIsTheLimitOfAVanishingWeight() {
        Matrix faint = Care.of(A, B, Matrix.identity(10).times(1e-8), R).solve().gain();
        assertThat(error(Feedback.of(A, B).withInputWeight(R).solve().gain(), faint))
                .isCloseTo(3.6e-8, within(1e-9));
    }

    @Test
    void finiteHorizonsMatchTheReference() {
        Matrix exact = finiteGain(5);
        Feedback problem = ROD.withHorizon(5);
        assertThat(exact.norm()).isCloseTo(0.75655870, within(1e-8));
        assertThat(error(gain(problem.withStep(0.05), FeedbackMethod.ADJOINT), exact))
                .isCloseTo(4.09e-5, within(1e-7));
        assertThat(error(gain(problem.withStep(0.025), FeedbackMethod.ADJOINT), exact))
                .isCloseTo(1.02e-5, within(1e-7));
        assertClose(gain(problem, FeedbackMethod.AUTO), exact, 1e-6);
        assertClose(gain(problem, FeedbackMethod.CHANDRASEKHAR), exact, 1e-8);
        // A step is taken in two halves.
        assertThat(error(gain(problem.withStep(0.1), FeedbackMethod.CHANDRASEKHAR), exact))
                .isCloseTo(2.1e-7, within(1e-8));
    }

    @Test
    void longHorizonsApproachTheAlgebraicGain() {
        assertThat(error(gain(ROD.withHorizon(20).withStep(0.05), FeedbackMethod.ADJOINT), EXACT))
                .isCloseTo(8.3e-4, within(1e-5));
        assertThat(error(gain(ROD.withHorizon(40).withStep(0.1), FeedbackMethod.CHANDRASEKHAR), EXACT))
                .isCloseTo(1.3e-7, within(1e-8));
    }

    @Test
    void stabilizingFirstRepairsTheAdjointMethod() {
        Matrix first = Feedback.of(A, B).withInputWeight(R).solve().gain();
        Feedback rest =
                Feedback.of(A.minus(B.times(first)), B).withInputWeight(R).withStateWeight(Q);
        Matrix k = first.plus(gain(rest.withHorizon(60).withStep(0.1), FeedbackMethod.ADJOINT));
        assertThat(error(k, EXACT)).isLessThan(9e-12);
    }

    @Test
    void aLongHorizonOnAnUnstablePlantDoesNotFailSilently() {
        assertThatThrownBy(() -> gain(ROD.withHorizon(60).withStep(0.1), FeedbackMethod.ADJOINT))
                .isInstanceOf(NotConvergedException.class);
        assertClose(gain(ROD.withHorizon(60), FeedbackMethod.CHANDRASEKHAR), EXACT, 1e-8);
        assertThat(ROD.withHorizon(0.1).solve().isStabilizing()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "OSSI, 2, 0.08794",
        "OSSI, 3, 0.07052",
        "OSSI, 4, 0.04126",
        "OSSI_IMPLICIT, 2, 0.08794",
        "OSSI_IMPLICIT, 3, 0.07052",
        "OSSI_IMPLICIT, 4, 0.04126"
    })
    void ossiMatchesTheReference(FeedbackMethod method, int modes, double expected) {
        assertThat(error(gain(ROD.withDimension(modes).withStep(0.2), method), EXACT))
                .isCloseTo(expected, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"false, 2, 865", "false, 3, 272", "false, 4, 246", "true, 2, 918", "true, 3, 292", "true, 4, 268"})
    void ossiTakesTheStepsOfTheReference(boolean implicit, int modes, int steps) {
        Matrix stabilized =
                A.minus(B.times(Feedback.of(A, B).withInputWeight(R).solve().gain()));
        Loop loop = startingFromSines(stabilized, modes);
        // The reference stops at an absolute defect of 1e-10, and ours is relative to the states and costates.
        Schur optimal = Schur.of(A.minus(B.times(EXACT)));
        List<Complex> poles = optimal.eigenvalues();
        double edge = poles.stream().mapToDouble(Complex::real).sorted().toArray()[10 - modes];
        Matrix states = optimal.reordered(i -> poles.get(i).real() >= edge).z().columnRange(0, modes);
        Matrix costates = Care.of(stabilized, B, Q, R).solve().x().times(states);
        double tolerance = 1e-10 / (loop.fastest() * states.above(costates).norm());
        int reported = Monitor.run(Options.defaults().withTolerance(tolerance), monitor -> {
            Gain gain = Ossi.solve(loop, implicit, new Tuning(modes, 0.2, null), monitor);
            return monitor.report(gain.residual()).iterations();
        });
        // Every tenth step is reported, and the last.
        assertThat(reported).isEqualTo(Math.ceilDiv(steps, 10));
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "GALERKIN",
                "SUBSPACE",
                "SUBSPACE_PROJECTED",
                "PROJECTED_INVERSE",
                "ADJOINT",
                "OSSI",
                "OSSI_IMPLICIT",
                "CHANDRASEKHAR"
            })
    void everyOptimalMethodTakesOperatorsMassAndComplexData(FeedbackMethod method) {
        assertThat(EXACT.norm()).isCloseTo(1.6344832182, within(1e-9));
        Feedback bare = Feedback.ofOperators(new Bare(A), new Bare(A.adjoint()), B)
                .withInputWeight(R)
                .withStateWeight(new Bare(Q));
        assertClose(gain(bare.withDimension(10), method), EXACT, 1e-7);

        Matrix a = Matrix.complex(A, Rods.tridiagonal(10, 0.1, 0.2, 0).toDense());
        Matrix e = Rods.tridiagonal(10, 0.1, 1, 0.2).toDense();
        Feedback general = Feedback.of(a, B)
                .withMass(e)
                .withInputWeight(R)
                .withStateWeight(Q)
                .withDimension(10);
        assertClose(
                gain(general, method), Care.of(a, B, Q, R).withMass(e).solve().gain(), 1e-7);
    }

    @Test
    void theOptimalLoopMatchesTheReference() {
        Matrix k = ROD.solve().gain();
        assertThat(k.get(0, 0)).isCloseTo(0.2906753356, within(1e-9));
        List<Complex> poles = Schur.of(A.minus(B.times(k))).eigenvalues();
        assertThat(poles.stream()
                        .mapToDouble(pole -> -pole.real())
                        .sorted()
                        .limit(4)
                        .toArray())
                .containsExactly(new double[] {0.24604985, 0.24604985, 0.35707010, 0.78336456}, within(1e-8));
        assertThat(poles.stream().mapToDouble(Complex::imaginary).max().orElseThrow())
                .isCloseTo(0.04671231, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"OSSI, 2", "OSSI, 3", "OSSI, 4", "OSSI_IMPLICIT, 2", "OSSI_IMPLICIT, 3", "OSSI_IMPLICIT, 4"})
    void ossiGivesTheProjectedDenseGain(FeedbackMethod method, int modes) {
        assertClose(gain(ROD.withDimension(modes).withStep(0.2), method), projectedGain(modes), 1e-9);
    }

    @ParameterizedTest
    @EnumSource(names = {"OSSI", "OSSI_IMPLICIT"})
    void ossiEnlargesADimensionThatSplitsAPair(FeedbackMethod method) {
        FeedbackSolution solution = ROD.withDimension(1)
                .withStep(0.2)
                .solve(method, Options.defaults().withMaxIterations(4000));
        assertThat(solution.closedLoopPoles()).hasSize(2);
        assertClose(solution.gain(), projectedGain(2), 1e-9);
    }

    @Test
    void implicitOssiSurvivesAStepBeyondItsStabilityLimit() {
        Feedback problem = ROD.withDimension(4).withStep(0.5);
        FeedbackSolution solution =
                problem.solve(FeedbackMethod.OSSI_IMPLICIT, Options.defaults().withMaxIterations(2000));
        assertClose(solution.gain(), projectedGain(solution.closedLoopPoles().size()), 1e-9);
    }

    @Test
    void anExplicitStepThatStallsIsRefused() {
        Feedback rod = Feedback.of(A, B).withInputWeight(R).withDimension(4).withStep(0.6);
        assertThatThrownBy(() -> gain(rod, FeedbackMethod.MIN_ENERGY_EXPLICIT))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("try another step");
    }

    @Test
    void theAdjointMethodMatchesTheReferenceAtAHorizonOfThirty() {
        assertThat(error(gain(ROD.withHorizon(30).withStep(0.05), FeedbackMethod.ADJOINT), EXACT))
                .isCloseTo(1e-5, within(5e-6));
    }

    /** Unguarded, the gain would be off by 3e-2. */
    @Test
    void theAdjointMethodRefusesAHorizonOfForty() {
        assertThatThrownBy(() -> gain(ROD.withHorizon(40).withStep(0.05), FeedbackMethod.ADJOINT))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("lost its accuracy");
    }

    @Test
    void aLargerBareOperatorIsStabilizedAndOptimized() {
        SparseMatrix a = Rods.tridiagonal(150, 100, -199.9, 100);
        Matrix b = Matrix.generate(150, 1, (i, _) -> i < 50 ? 1 : 0);
        Matrix c = Matrix.generate(1, 150, (_, j) -> j > 90 ? 0.1 : 0);
        Feedback bare = Feedback.ofOperators(new Bare(a), new Bare(a), b);
        assertThat(bare.solve().closedLoopPoles().getFirst().real())
                .isCloseTo(199.9 - 200 * Math.cos(Math.PI / 151), within(1e-8));
        Matrix exact = Care.ofOutput(a, b, c, Matrix.identity(1)).solve().gain();
        assertClose(gain(bare.withOutput(c), FeedbackMethod.GALERKIN), exact, 1e-7);
    }

    @Test
    void integratorsNeedNoTimeScale() {
        Feedback cart = Feedback.of(Matrix.ofColumnMajor(2, 2, 0, 0, 1, 0), Matrix.ofColumnMajor(2, 1, 0, 1))
                .withStateWeight(Matrix.identity(2));
        assertClose(gain(cart, FeedbackMethod.AUTO), Matrix.ofColumnMajor(1, 2, 1, Math.sqrt(3)), 1e-8);
        assertClose(gain(cart, FeedbackMethod.SUBSPACE), Matrix.ofColumnMajor(1, 2, 1, Math.sqrt(3)), 1e-8);
    }

    @Test
    void failuresNameTheirCause() {
        assertThatThrownBy(() -> Feedback.of(Matrix.diagonal(1, 2), Matrix.ofColumnMajor(2, 1, 0, 1))
                        .solve())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("cannot reach");
        assertThatThrownBy(() -> Feedback.ofOperators(A, A, B)).hasMessageContaining("not the adjoint");
        assertThatThrownBy(() -> ROD.withStateWeight(Q.times(-1))).hasMessageContaining("semidefinite");
        assertThatThrownBy(() -> gain(ROD.withHorizon(1), FeedbackMethod.OSSI)).hasMessageContaining("finite horizon");
        assertThatThrownBy(() -> Feedback.of(A, B)
                        .withDimension(4)
                        .withStep(0.7)
                        .solve(
                                FeedbackMethod.MIN_ENERGY_EXPLICIT,
                                Options.defaults().withMaxIterations(500)))
                .isInstanceOf(NotConvergedException.class);
    }
}

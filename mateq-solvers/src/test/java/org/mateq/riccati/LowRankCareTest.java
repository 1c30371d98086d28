package org.mateq.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Rods;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.lyapunov.LowRankLyapunov;

/** The dense solver, which shares no algorithm with these, is the reference. */
@ParameterizedClass
@EnumSource(names = {"RADI", "NEWTON_ADI"})
class LowRankCareTest {
    private static final int N = 70;

    private final LowRankRiccatiMethod method;
    private final Samples samples = new Samples(1, false);
    private final SparseMatrix e = Rods.mass(N);
    private final Matrix b = samples.gaussian(N, 2).times(20);
    private final Matrix c = samples.gaussian(3, N).times(20);
    private final Matrix r = samples.definite(2);

    LowRankCareTest(LowRankRiccatiMethod method) {
        this.method = method;
    }

    private LowRankCareSolution solve(LowRankCare equation) {
        return equation.solve(method, Options.defaults());
    }

    private void assertAgree(LowRankCare large, Care dense) {
        RiccatiSolution expected = dense.solve();
        LowRankCareSolution solution = solve(large);
        assertClose(solution.x(), expected.x(), 1e-7);
        assertClose(solution.gain(), expected.gain(), 1e-7);
        assertClose(solve(large.gainOnly()).gain(), expected.gain(), 1e-7);
        assertThat(solution.report().warnings()).isEmpty();
    }

    private void assertAgree(SparseMatrix a, Matrix inputs, Matrix outputs) {
        Matrix weight = inputs.columns() == 2 ? r : Matrix.identity(inputs.columns());
        SparseMatrix mass = Rods.mass(a.rows());
        assertAgree(
                LowRankCare.ofOutput(a, inputs, outputs).withMass(mass).withInputWeight(weight),
                Care.ofOutput(a, inputs, outputs, weight).withMass(mass));
    }

    @Test
    void stablePlantsWithWeakAndStrongFeedback() {
        assertAgree(Rods.dynamics(N, 0, 0), b, c);
        assertAgree(Rods.dynamics(N, 200, 0), b, c);
        assertAgree(Rods.dynamics(N, 0, 0), b.times(1000), c);
    }

    @Test
    void unstablePlantsNeedNoStartingGain() {
        assertAgree(Rods.dynamics(N, 0, 50), b, c);
        assertAgree(Rods.dynamics(N, 5, 50), b, c);
    }

    @Test
    void anUnstableModeThatCDoesNotSee() {
        SparseMatrix a = Rods.dynamics(320, 0, 20);
        assertAgree(
                a, Rods.mode(320, 1).plus(Rods.mode(320, 2)), Rods.mode(320, 2).adjoint());
        assertClose(
                solve(LowRankCare.ofOutput(matrix("1"), matrix("1"), matrix("0")))
                        .x(),
                matrix("2"),
                1e-9);
    }

    @Test
    void aPoleAtZero() {
        SparseMatrix insulated = SparseMatrix.builder(N, N)
                .add(0, 0, Rods.tridiagonal(N, 100, -200, 100))
                .add(0, 0, 100)
                .add(N - 1, N - 1, 100)
                .build();
        assertAgree(insulated, b, c);
    }

    @Test
    void anUnstableModeThatBCannotReach() {
        LowRankCare equation = LowRankCare.ofOutput(
                        Rods.dynamics(700, 0, 20), Rods.mode(700, 2), samples.gaussian(1, 700))
                .withMass(Rods.mass(700));
        assertThatThrownBy(() -> solve(equation))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageMatching("mode 10.13\\d* is unstable and B cannot reach it");
    }

    @Test
    void crossWeightsDefiniteOrNot() {
        SparseMatrix a = Rods.dynamics(N, 5, 0);
        Matrix d = samples.gaussian(3, 2);
        Matrix weight = r.plus(d.adjoint().times(d));
        for (Matrix s : new Matrix[] {c.adjoint().times(d), samples.gaussian(N, 2)}) {
            assertAgree(
                    LowRankCare.ofOutput(a, b, c).withInputWeight(weight).withCrossWeight(s),
                    Care.ofOutput(a, b, c, weight).withCrossWeight(s));
        }
        assertThat(solve(LowRankCare.ofOutput(a, b, c)
                                .withInputWeight(weight)
                                .withCrossWeight(c.adjoint().times(d)))
                        .d()
                        .isIdentity())
                .isTrue();
    }

    @Test
    void complexData() {
        Samples complex = new Samples(3, true);
        Matrix a = complex.stable(30, false).plus(0.6, Matrix.identity(30));
        Matrix inputs = complex.gaussian(30, 3);
        Matrix outputs = complex.gaussian(2, 30);
        Matrix weight = complex.definite(3);
        assertAgree(
                LowRankCare.ofOutput(a, inputs, outputs).withInputWeight(weight),
                Care.ofOutput(a, inputs, outputs, weight));
    }

    @Test
    void fiftyOutputs() {
        assertAgree(
                Rods.dynamics(200, 30, 0),
                samples.gaussian(200, 2).times(20),
                samples.gaussian(50, 200).times(20));
    }

    @Test
    void noInputs() {
        assertClose(
                solve(LowRankCare.ofOutput(matrix("-2"), Matrix.zeros(1, 0), matrix("2")))
                        .x(),
                matrix("1"),
                1e-10);
    }

    @Test
    void aConstraint() {
        // Weichelt's Stokes problem in miniature, where the one free direction has a closed form.
        LowRankCare tiny = LowRankCare.ofOutput(Matrix.diagonal(-1, -2), matrix("1; 0"), matrix("1 0"))
                .withConstraint(matrix("1; -1"));
        assertClose(solve(tiny).gain(), matrix("1 1").times(Math.sqrt(2.5) - 1.5), 1e-9);

        SparseMatrix a = Rods.dynamics(N, 5, 900);
        Matrix g = samples.gaussian(N, 20);
        Matrix free = Qr.of(g).complement();
        Matrix small = Care.ofOutput(
                        free.adjoint().times(a.times(free)), free.adjoint().times(b), c.times(free), Matrix.identity(2))
                .withMass(free.adjoint().times(e.times(free)))
                .solve()
                .x();
        assertThatThrownBy(() -> LowRankLyapunov.ofInput(a, b)
                        .withMass(e)
                        .withConstraint(g)
                        .solve())
                .hasMessageContaining("not stable");
        assertClose(
                solve(LowRankCare.ofOutput(a, b, c).withMass(e).withConstraint(g))
                        .x(),
                free.times(small).times(free.adjoint()),
                1e-7);
    }

    @Test
    void theCheckKnowsTheStabilizingSolutionAndAGoodStart() {
        LowRankCare equation = LowRankCare.ofOutput(Matrix.diagonal(1, -1), matrix("1; 1"), matrix("0 1"));
        LowRankCareSolution solution = solve(equation);
        assertThat(equation.check(solution.z()).accepted()).isTrue();
        assertThat(equation.check(matrix("0; 1").times(Math.sqrt(Math.sqrt(2) - 1)))
                        .reason())
                .endsWith("the pole 1.0");
        assertClose(equation.withInitialGain(matrix("9 0")).solve().gain(), solution.gain(), 1e-9);
        assertThatThrownBy(() -> equation.withInitialGain(matrix("0 0")).solve())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("pole 1.0");
    }
}

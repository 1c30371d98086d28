package org.mateq.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Rods;
import org.mateq.Samples;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftStrategy;
import org.mateq.lowrank.ShiftedSolver;

class LowRankLyapunovTest {
    private static final int N = 60;

    private final Samples samples = new Samples(1, false);
    private final SparseMatrix e = Rods.mass(N);
    private final Matrix b = samples.gaussian(N, 2);

    /** The reported residual must be the one that dense arithmetic finds. */
    private static void assertSolves(LyapunovFactor solution, Matrix a, Matrix mass, Matrix input) {
        Matrix half = a.times(solution.x()).times(mass.adjoint());
        Matrix q = input.times(input.adjoint());
        double residual = Svd.norm(half.plus(half.adjoint()).plus(q)) / Svd.norm(q);
        assertThat(residual).isLessThan(1e-10);
        assertThat(solution.report().residual()).isBetween(0.7 * residual - 1e-13, 1.3 * residual + 1e-13);
        assertThat(solution.z().isComplex()).isEqualTo(a.isComplex() || input.isComplex());
    }

    @ParameterizedTest
    @EnumSource(ShiftStrategy.class)
    void everyChoiceOfShiftsWithRealAndComplexSpectra(ShiftStrategy shifts) {
        LowRankSettings settings = LowRankSettings.defaults().withShifts(shifts);
        for (SparseMatrix a : new SparseMatrix[] {Rods.dynamics(N, 0, 0), Rods.dynamics(N, 200, 0)}) {
            assertSolves(
                    LowRankLyapunov.ofInput(a, b)
                            .withMass(e)
                            .withSettings(settings)
                            .solve(),
                    a.toDense(),
                    e.toDense(),
                    b);
            assertSolves(
                    LowRankLyapunov.ofOutput(a, b.adjoint())
                            .withMass(e)
                            .withSettings(settings)
                            .solve(),
                    a.toDense().adjoint(),
                    e.toDense(),
                    b);
        }
    }

    @Test
    void complexData() {
        Samples complex = new Samples(2, true);
        Matrix mass = complex.invertible(N);
        Matrix a = mass.times(complex.stable(N, false));
        Matrix input = complex.gaussian(N, 2);
        assertSolves(
                LowRankLyapunov.ofOutput(a, input.adjoint()).withMass(mass).solve(),
                a.adjoint(),
                mass.adjoint(),
                input);
        assertSolves(
                LowRankLyapunov.ofInput(Rods.dynamics(N, 200, 0), input).solve(),
                Rods.dynamics(N, 200, 0).toDense(),
                Matrix.identity(N),
                input);
    }

    @ParameterizedTest
    @CsvSource({"CG, 0", "GMRES, 50"})
    void iterativeSolvers(ShiftedSolver solver, double speed) {
        SparseMatrix a = Rods.dynamics(N, speed, 0);
        assertSolves(
                LowRankLyapunov.ofInput(a, b)
                        .withMass(e)
                        .withSettings(LowRankSettings.defaults().withSolver(solver))
                        .solve(),
                a.toDense(),
                e.toDense(),
                b);
    }

    @Test
    void compressionAndNoMemoryForFactors() {
        SparseMatrix a = Rods.dynamics(N, 20, 0);
        LowRankLyapunov equation = LowRankLyapunov.ofInput(a, Rods.mode(N, 1).beside(Rods.mode(N, 1)));
        LyapunovFactor compressed = equation.withSettings(
                        LowRankSettings.defaults().withCompression(true).withFactorMemory(0))
                .solve();
        assertSolves(
                compressed, a.toDense(), Matrix.identity(N), Rods.mode(N, 1).times(Math.sqrt(2)));
        assertThat(compressed.z().columns())
                .isLessThanOrEqualTo(equation.solve().z().columns() / 2);
        assertThat(equation.check(compressed.z()).accepted()).isTrue();
        assertThat(equation.check(compressed.z().times(1.0001)).residual()).isBetween(1.9e-4, 2.1e-4);
    }

    @Test
    void discreteTime() {
        SparseMatrix mass = e.plus(-0.001, Rods.dynamics(N, 30, 0));
        assertClose(
                LowRankLyapunov.ofInput(e, b).withMass(mass).discrete().solve().x(),
                Lyapunov.ofInput(e, b).withMass(mass).discrete().solve().x(),
                1e-8);
        assertThatThrownBy(() -> LowRankLyapunov.ofInput(Matrix.diagonal(0.5, -1.5), matrix("1; 1"))
                        .discrete()
                        .solve())
                .hasMessageContaining("eigenvalue -1.5");
    }

    @Test
    void aLowRankUpdate() {
        SparseMatrix a = Rods.dynamics(N, 0, 20);
        Matrix u = e.times(Rods.mode(N, 1));
        assertSolves(
                LowRankLyapunov.ofInput(a, b)
                        .withMass(e)
                        .withUpdate(u.times(-1), u)
                        .solve(),
                a.toDense().minus(u.times(u.adjoint())),
                e.toDense(),
                b);
    }

    @Test
    void indexOneWithItsAlgebraicRowsAnywhere() {
        Matrix a = samples.stable(8, false);
        Matrix a12 = samples.gaussian(8, 3);
        Matrix a21 = samples.gaussian(3, 8);
        Matrix a22 = samples.invertible(3);
        Matrix b1 = samples.gaussian(8, 1);
        Matrix b2 = samples.gaussian(3, 1);
        Matrix slaved = Lu.of(a22).solve(a21).times(-1);
        // The algebraic equations come first, and the algebraic variables last.
        Matrix whole = Matrix.ofBlocks(a21, a22, a.minus(a12.times(slaved)), a12);
        Matrix mass = Matrix.ofBlocks(Matrix.zeros(3, 8), Matrix.zeros(3, 3), Matrix.identity(8), Matrix.zeros(8, 3));
        Matrix x = LowRankLyapunov.ofInput(whole, b2.above(b1))
                .withMass(mass)
                .solve()
                .x();
        Matrix lift = Matrix.identity(8).above(slaved);
        assertClose(
                x,
                lift.times(Lyapunov.ofInput(a, b1.minus(a12.times(Lu.of(a22).solve(b2))))
                                .solve()
                                .x())
                        .times(lift.adjoint()),
                1e-9);
    }

    @Test
    void indexTwoGivenByGOrRecognized() {
        Matrix a = Rods.dynamics(N, 10, 0).toDense();
        Matrix g = samples.gaussian(N, 7);
        Matrix free = Qr.of(g).complement();
        Matrix small = Lyapunov.ofInput(
                        free.adjoint().times(a).times(free), free.adjoint().times(b))
                .withMass(free.adjoint().times(e.times(free)))
                .solve()
                .x();
        Matrix expected = free.times(small).times(free.adjoint());
        Matrix repeated = g.beside(g.times(samples.gaussian(7, 2)));
        assertClose(
                LowRankLyapunov.ofInput(a, b)
                        .withMass(e)
                        .withConstraint(repeated)
                        .solve()
                        .x(),
                expected,
                1e-8);

        Matrix none = Matrix.zeros(7, 7);
        LowRankLyapunov descriptor = LowRankLyapunov.ofInput(
                        Matrix.ofBlocks(a, g, g.adjoint(), none), b.above(Matrix.zeros(7, 2)))
                .withMass(Matrix.ofBlocks(e.toDense(), g.times(0), g.adjoint().times(0), none));
        assertClose(descriptor.solve().x().submatrix(0, N, 0, N), expected, 1e-8);
    }

    @Test
    void theUsersOwnDynamics() {
        Matrix a = Rods.dynamics(N, 40, 0).toDense();
        AtomicInteger factorizations = new AtomicInteger();
        Dynamics own = new Dynamics() {
            @Override
            public int order() {
                return N;
            }

            @Override
            public Matrix timesA(Matrix x) {
                return a.times(x);
            }

            @Override
            public Matrix adjointTimesA(Matrix x) {
                return a.adjoint().times(x);
            }

            @Override
            public Solver factor(Complex alpha, Complex beta) {
                factorizations.incrementAndGet();
                Lu lu = Lu.of(a.times(alpha).plus(Matrix.identity(N).times(beta)));
                return new Solver() {
                    @Override
                    public Matrix solve(Matrix rightSide) {
                        return lu.solve(rightSide);
                    }

                    @Override
                    public Matrix solveAdjoint(Matrix rightSide) {
                        return lu.solveAdjoint(rightSide);
                    }
                };
            }
        };
        assertSolves(LowRankLyapunov.ofOutput(own, b.adjoint()).solve(), a.adjoint(), Matrix.identity(N), b);
        assertThat(factorizations).hasPositiveValue();
    }

    @ParameterizedTest
    @CsvSource({"0, 20, eigenvalue 10.13", "3, 20, eigenvalue 7.88", "0, 1e9, not stable"})
    void anUnstableAIsNamedEvenIfBLeavesTheModeAtRest(double speed, double growth, String message) {
        LowRankLyapunov equation = LowRankLyapunov.ofInput(Rods.dynamics(700, speed, growth), Rods.mode(700, 2))
                .withMass(Rods.mass(700));
        assertThatThrownBy(equation::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining(message);
    }

    @Test
    void whatCannotBeSolvedIsNamed() {
        Matrix input = matrix("0; 1; 0");
        Matrix mass = Matrix.diagonal(1, 1, 0);
        assertThatThrownBy(() -> LowRankLyapunov.ofInput(Matrix.diagonal(-1, -1, 0), input)
                        .withMass(mass)
                        .solve())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("pencil is singular");
        assertThatThrownBy(() -> LowRankLyapunov.ofInput(
                                matrix("0 1 0 0 0; -1 -1 0 0 1; 0 0 0 1 0; 0 0 -1 -1 0; 1 0 0 0 0"),
                                matrix("0; 0; 0; 1; 0"))
                        .withMass(Matrix.diagonal(1, 1, 1, 1, 0))
                        .solve())
                .hasMessageContaining("index above 2");
        assertThatThrownBy(() -> LowRankLyapunov.ofInput(Matrix.diagonal(-1, -2, 0), input)
                        .solve())
                .hasMessageContaining("eigenvalue 0.0");
        assertThatThrownBy(() -> LowRankLyapunov.ofInput(Rods.dynamics(N, 0, 0), b)
                        .solve(Options.defaults().withMaxIterations(3)))
                .isInstanceOf(NotConvergedException.class);
    }

    @Test
    void noInputGivesNoColumns() {
        assertThat(LowRankLyapunov.ofInput(Rods.dynamics(N, 0, 0), Matrix.zeros(N, 1))
                        .solve()
                        .z()
                        .columns())
                .isZero();
    }
}

package org.mateq.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.Options;
import org.mateq.Rods;
import org.mateq.internal.Monitor;
import org.mateq.internal.pattern.FaberSeries;
import org.mateq.internal.pattern.FaberStart;
import org.mateq.internal.pattern.PatternEquation;
import org.mateq.internal.pattern.PatternFit;
import org.mateq.internal.pattern.Patterns;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.riccati.Care;

/** Rods and strips with a heater or a sensor at each node, against the dense solvers. */
class SparseFeedbackTest {

    private record Heated(Matrix a, Matrix e, Matrix b, Matrix c) {
        static Heated of(int length, int width, double conductivity) {
            int n = length * width;
            Matrix e = kronecker(mass(length), width == 1 ? Matrix.identity(1) : mass(width));
            Matrix a = width == 1
                    ? difference(length)
                    : kronecker(difference(length), mass(width)).plus(kronecker(mass(length), difference(width)));
            return new Heated(
                    a.times(conductivity),
                    e,
                    Matrix.generate(n, n / 2, (i, j) -> i == 2 * j ? 1 : 0),
                    Matrix.generate(n / 2, n, (i, j) -> j == 2 * i + 1 ? 1 : 0));
        }

        SparseFeedback sparse() {
            return SparseFeedback.ofOutput(a, b, c).withMass(e);
        }

        Matrix exact() {
            return Care.ofOutput(a, b, c, Matrix.identity(b.columns()))
                    .withMass(e)
                    .solve()
                    .x();
        }

        Matrix exactGain() {
            return b.adjoint().times(exact()).times(e);
        }

        double abscissa(Matrix gain) {
            return Schur.eigenvaluesOf(a.minus(b.times(gain)), e).stream()
                    .mapToDouble(Complex::real)
                    .max()
                    .orElseThrow();
        }

        /** The transpose of the closed loop of the first Newton step. */
        Matrix firstLoop() {
            return a.plus(-10, b.times(b.adjoint()).times(e)).adjoint();
        }

        Matrix firstCost() {
            return c.adjoint().times(c).plus(100, e.times(b).times(b.adjoint()).times(e));
        }

        PatternEquation firstEquation() {
            return new PatternEquation(
                    firstLoop().adjoint().toSparse(),
                    e.toSparse(),
                    firstCost().times(-1).toSparse());
        }

        Matrix exactFirst() {
            return Lyapunov.of(firstLoop(), firstCost()).withMass(e).solve().x();
        }
    }

    private static Matrix mass(int n) {
        return Rods.tridiagonal(n, 1, 4, 1).toDense().times(1.0 / 6);
    }

    private static Matrix difference(int n) {
        return Rods.tridiagonal(n, 1, -2, 1).toDense();
    }

    private static Matrix kronecker(Matrix left, Matrix right) {
        int n = right.rows();
        return Matrix.generate(
                left.rows() * n, left.rows() * n, (i, j) -> left.get(i / n, j / n) * right.get(i % n, j % n));
    }

    /** Whether so many steps on the pattern of level 1 bring the gradient to 1e-7 of its norm at zero. */
    private static boolean fits(PatternEquation equation, SparseMethod method, SparseMatrix start, int steps) {
        SparseMatrix pattern = equation.predict(1);
        SparseMatrix atZero = Patterns.restricted(equation.applyAdjoint(equation.p()), pattern);
        SparseMatrix atStart = Patterns.restricted(equation.applyAdjoint(equation.residual(start)), pattern);
        return Monitor.run(Options.defaults().withMaxIterations(steps), monitor -> {
            monitor.begin(PatternFit.name(method == SparseMethod.GRADIENT));
            var _ = new PatternFit(equation, pattern, method == SparseMethod.GRADIENT, monitor)
                    .solve(start, 1e-7 * atZero.norm() / atStart.norm());
            return monitor.report(0).warnings().isEmpty();
        });
    }

    private static double error(SparseMatrix x, Matrix exact) {
        return x.toDense().minus(exact).norm() / exact.norm();
    }

    @ParameterizedTest
    @CsvSource({
        "100, 1, 1, 0, 784, 4.820e-3, 0.6201, 9.606e-2, -0.433023",
        "100, 1, 1, 1, 1536, 5.917e-6, 1.0017e-2, 1.545e-3, -0.498186",
        "100, 1, 1, 2, 2256, 5.49e-9, 1.898e-3, 2.707e-4, -0.498275",
        "28, 6, 1, 0, 7424, 1.783e-3, 0.1711, 2.159e-2, -0.505327",
        "28, 6, 1, 1, 14544, 1.478e-6, 8.84e-4, 9.25e-5, -0.534140",
        "100, 1, 100, 1, 1536, 0.3412, 1.1212, 0.9357, -0.113204"
    })
    void levelsMatchTheReference(
            int length,
            int width,
            double conductivity,
            int level,
            int entries,
            double firstError,
            double residual,
            double error,
            double abscissa) {
        Heated plant = Heated.of(length, width, conductivity);
        SparseMatrix first = SparseLyapunov.of(plant.firstLoop(), plant.firstCost())
                .withMass(plant.e)
                .withLevel(level)
                .solve()
                .x();
        assertThat(error(first, plant.exactFirst())).isCloseTo(firstError, withinPercentage(0.2));

        SparseFeedbackSolution solution = plant.sparse().withLevel(level).solve();
        assertThat(solution.x().entries()).isEqualTo(entries);
        assertThat(solution.report().residual() * plant.c.norm()).isCloseTo(residual, withinPercentage(0.1));
        assertThat(error(solution.x(), plant.exact())).isCloseTo(error, withinPercentage(0.1));
        List<Complex> poles =
                Schur.eigenvaluesOf(plant.a.minus(plant.b.times(solution.gain().toDense())), plant.e);
        assertThat(poles.stream().mapToDouble(Complex::real).max().orElseThrow())
                .isCloseTo(abscissa, within(1e-5));
        boolean warned = solution.report().warnings().stream().anyMatch(warning -> warning.contains("not localized"));
        assertThat(warned).isEqualTo(error > 1e-2);
    }

    @ParameterizedTest
    @CsvSource({"100, 1, 0.06875, 0.02095", "28, 6, 0.09805, 0.02692"})
    void theFaberStartMatchesTheReference(int length, int width, double inverseDefect, double error) {
        Heated plant = Heated.of(length, width, 1);
        Matrix inverse = FaberStart.approximateInverse(plant.e.toSparse()).toDense();
        assertThat(plant.e.times(inverse).times(-1).plusIdentity().norm()).isCloseTo(inverseDefect, within(1e-5));
        PatternEquation equation = plant.firstEquation();
        Matrix exact = plant.exactFirst();
        // The reference bounds eigenvalues where we bound the field of values, which moves the nodes.
        assertThat(error(FaberStart.of(equation, equation.predict(1)).orElseThrow(), exact))
                .isLessThan(1.001 * error);
    }

    /** Bounds on the eigenvalues would give a start that is off by a factor of 300. */
    @Test
    void theFaberStartServesAPlantThatIsFarFromNormal() {
        Heated rod = Heated.of(100, 1, 1);
        Heated plant = new Heated(rod.a.plus(Rods.tridiagonal(100, 2.5, 0, -2.5).toDense()), rod.e, rod.b, rod.c);
        PatternEquation equation = plant.firstEquation();
        Matrix exact = plant.exactFirst();
        // No worse than the start for the symmetric rod.
        assertThat(error(FaberStart.of(equation, equation.predict(1)).orElseThrow(), exact))
                .isLessThan(0.02095);

        // In standard form the inverse of E is exact, and a full pattern drops nothing.
        Matrix inverse = Lu.of(plant.e).inverse();
        PatternEquation standard = new PatternEquation(
                plant.firstLoop().adjoint().times(inverse).toSparse(),
                SparseMatrix.identity(100),
                inverse.times(equation.p().times(inverse)).toSparse());
        SparseMatrix full = Matrix.generate(100, 100, (_, _) -> 1).toSparse();
        assertThat(error(FaberStart.of(standard, full).orElseThrow(), exact)).isCloseTo(0.019, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "100, 1, CGLS, false, 24",
        "100, 1, GRADIENT, false, 151",
        "100, 1, GRADIENT, true, 98",
        "28, 6, CGLS, false, 98",
        "28, 6, GRADIENT, false, 1018",
        "28, 6, GRADIENT, true, 676"
    })
    void stepCountsMatchTheReference(int length, int width, SparseMethod method, boolean faber, int steps) {
        PatternEquation equation = Heated.of(length, width, 1).firstEquation();
        SparseMatrix pattern = equation.predict(1);
        SparseMatrix start = faber ? FaberStart.of(equation, pattern).orElseThrow() : pattern.times(0);
        assertThat(fits(equation, method, start, steps)).isTrue();
        assertThat(fits(equation, method, start, steps - 1)).isFalse();
    }

    @Test
    void faberSeriesTakeATallEllipse() {
        SparseMatrix a = Matrix.ofColumnMajor(2, 2, -1, -3, 3, -1).toSparse();
        Matrix rotation = Matrix.ofColumnMajor(2, 2, Math.cos(3), -Math.sin(3), Math.sin(3), Math.cos(3));
        assertClose(new FaberSeries(a, a, -1, -1, 3, 30).exp(1).toDense(), rotation.times(Math.exp(-1)), 1e-12);
    }

    /** The ellipse is a circle, where the complex form of the recurrence divides by zero. */
    @Test
    void faberSeriesTakeASpectrumAsTallAsItIsWide() {
        SparseMatrix a = Matrix.ofColumnMajor(2, 2, -2, -1, 1, -2).toSparse();
        Matrix rotation = Matrix.ofColumnMajor(2, 2, Math.cos(1), -Math.sin(1), Math.sin(1), Math.cos(1));
        assertClose(new FaberSeries(a, a, -3, -1, 1, 30).exp(1).toDense(), rotation.times(Math.exp(-2)), 1e-12);
    }

    @Test
    void faberSeriesTakeASpectrumOfOnePoint() {
        SparseMatrix a = SparseMatrix.identity(3).times(-2);
        assertClose(
                new FaberSeries(a, a, -2, -2, 0, 30).exp(1).toDense(),
                Matrix.identity(3).times(Math.exp(-2)),
                1e-12);
    }

    @Test
    void aGoodFirstStepDoesNotHideASolutionThatIsNotLocalized() {
        Heated plant = Heated.of(100, 1, 10);
        SparseMatrix first = SparseLyapunov.of(plant.firstLoop(), plant.firstCost())
                .withMass(plant.e)
                .withLevel(1)
                .solve()
                .x();
        assertThat(error(first, plant.exactFirst())).isCloseTo(0.005, within(5e-4));
        SparseFeedbackSolution solution = plant.sparse().withLevel(1).solve();
        assertThat(error(solution.x(), plant.exact())).isCloseTo(0.53, within(5e-3));
        assertThat(solution.report().warnings()).anyMatch(warning -> warning.contains("not localized"));
    }

    @Test
    void aSlightlyIndefiniteSolutionStillStabilizes() {
        Heated plant = Heated.of(100, 1, 1);
        SparseFeedbackSolution solution = plant.sparse().withLevel(1).solve();
        List<Complex> values = Schur.of(solution.x().toDense()).eigenvalues();
        assertThat(values.stream().mapToDouble(Complex::real).min().orElseThrow())
                .isCloseTo(-1.3e-4, within(5e-6));
        assertThat(plant.abscissa(solution.gain().toDense())).isNegative();
    }

    @ParameterizedTest
    @CsvSource({"100, 1, 1, -0.498283", "28, 6, 1, -0.534145", "100, 1, 100, -0.509237"})
    void theDenseLoopsMatchTheReference(int length, int width, double conductivity, double abscissa) {
        Heated plant = Heated.of(length, width, conductivity);
        assertThat(plant.abscissa(plant.exactGain())).isCloseTo(abscissa, within(1e-6));
    }

    @Test
    void theDenseNormsMatchTheReference() {
        Heated rod = Heated.of(100, 1, 1);
        assertThat(rod.exact().norm()).isCloseTo(4.904800083, within(1e-9));
        assertThat(rod.exactGain().norm()).isCloseTo(2.546228224, within(1e-9));
        assertThat(Heated.of(28, 6, 1).exact().norm()).isCloseTo(5.085370858, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"100, 1, 1, 0", "100, 1, 1, 1", "100, 1, 1, 2", "28, 6, 1, 0", "28, 6, 1, 1", "100, 1, 100, 1"})
    void newtonNeedsNoMoreStepsThanTheReference(int length, int width, double conductivity, int level) {
        SparseFeedback equation =
                Heated.of(length, width, conductivity).sparse().withLevel(level);
        assertThat(equation.solve().report().iterations()).isBetween(1, 12);
    }

    @Test
    void bothMethodsHaveOneMinimizer() {
        SparseFeedback equation = Heated.of(100, 1, 1).sparse();
        Matrix gradient =
                equation.solve(SparseMethod.GRADIENT, Options.defaults()).x().toDense();
        assertClose(gradient, equation.solve().x().toDense(), 1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"CGLS", "GRADIENT"})
    void theLevelRisesToMeetAToleranceWithoutAnySymmetry(SparseMethod method) {
        Heated rod = Heated.of(60, 1, 1);
        Matrix a = Rods.tridiagonal(60, 1.4, -2, 0.6).toDense();
        Matrix e = Rods.tridiagonal(60, 0.1, 0.7, 0.2).toDense();
        Matrix r = Matrix.generate(30, 30, (i, j) -> i == j ? 0.5 + 0.25 * (i % 3) : 0);
        Options options = Options.defaults().withTolerance(1e-5);
        SparseFeedbackSolution solution = SparseFeedback.ofOutput(a, rod.b, rod.c)
                .withMass(e)
                .withInputWeight(r)
                .solve(method, options);
        assertThat(solution.level()).isGreaterThan(1);
        assertClose(
                solution.gain().toDense(),
                Care.ofOutput(a, rod.b, rod.c, r).withMass(e).solve().gain(),
                1e-4);
        Matrix damped = a.minus(e);
        Matrix x = SparseLyapunov.ofInput(damped, rod.b)
                .withMass(e)
                .solve(method, options)
                .x()
                .toDense();
        assertClose(x, Lyapunov.ofInput(damped, rod.b).withMass(e).solve().x(), 1e-4);
    }

    @Test
    void failuresNameTheirCause() {
        Heated rod = Heated.of(20, 1, 1);
        assertThatThrownBy(() ->
                        rod.sparse().withStart(Matrix.identity(20).times(-5)).solve())
                .hasMessageContaining("X0 leaves the pole");
        assertThatThrownBy(() -> rod.sparse().withInputWeight(mass(10))).hasMessageContaining("diagonal");
        assertThatThrownBy(() -> rod.sparse()
                        .withPattern(rod.e)
                        .solve(SparseMethod.AUTO, Options.defaults().withTolerance(1e-6)))
                .hasMessageContaining("given pattern");
        assertThatThrownBy(() -> SparseFeedback.ofOutput(rod.a.plus(5, rod.e), rod.b, rod.c)
                        .solve())
                .hasMessageContaining("give an X0");
    }
}

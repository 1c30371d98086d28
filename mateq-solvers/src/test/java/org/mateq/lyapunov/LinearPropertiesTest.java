package org.mateq.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.assertClose;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mateq.Accuracy;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;

/** Planted solutions, for every combination of time domain, field and mass matrix. */
@ParameterizedClass
@MethodSource("cases")
class LinearPropertiesTest {
    private final Samples samples;
    private final int n;
    private final boolean discrete;
    private final Matrix e;
    private final Matrix a;
    private final Matrix x;

    static Stream<Arguments> cases() {
        return IntStream.of(1, 2, 7, 41)
                .boxed()
                .flatMap(n -> IntStream.range(0, 8)
                        .mapToObj(bits -> Arguments.of(n, (bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0)));
    }

    LinearPropertiesTest(int n, boolean discrete, boolean complex, boolean mass) {
        this.n = n;
        this.discrete = discrete;
        samples = new Samples(n, complex);
        e = mass ? samples.invertible(n) : Matrix.identity(n);
        a = e.times(samples.stable(n, discrete));
        x = samples.gaussian(n, n).hermitianPart();
    }

    private Matrix constantFor(Matrix dynamics, Matrix mass, Matrix solution) {
        Matrix left = discrete
                ? dynamics.times(solution)
                        .times(dynamics.adjoint())
                        .minus(mass.times(solution).times(mass.adjoint()))
                : dynamics.times(solution).times(mass.adjoint()).times(2);
        return left.hermitianPart().times(-1);
    }

    private Lyapunov inTime(Lyapunov equation) {
        return discrete ? equation.discrete() : equation;
    }

    private Lyapunov planted(Matrix dynamics, Matrix mass, Matrix solution) {
        return inTime(
                Lyapunov.of(dynamics, constantFor(dynamics, mass, solution)).withMass(mass));
    }

    @Test
    void everyMethodFindsThePlantedSolution() {
        for (LinearMethod method : LinearMethod.values()) {
            LyapunovSolution solution = planted(a, e, x).solve(method, Options.defaults());
            assertClose(solution.x(), x, 1e-12);
            assertThat(solution.report().warnings()).isEmpty();
        }
    }

    @Test
    void stabilityIsNotNeeded() {
        assertClose(planted(samples.gaussian(n, n).times(2), e, x).solve().x(), x, 1e-9);
    }

    @Test
    void transposed() {
        Matrix q = constantFor(a.adjoint(), e.adjoint(), x);
        assertClose(inTime(Lyapunov.of(a, q).transposed().withMass(e)).solve().x(), x, 1e-12);
    }

    @Test
    void scalingByTwelveDecades() {
        for (double scale : new double[] {1e-12, 1e12}) {
            assertClose(planted(a, e, x.times(scale)).solve().x(), x.times(scale), 1e-12);
            assertClose(
                    planted(a.times(scale), discrete ? e.times(scale) : e, x)
                            .solve()
                            .x(),
                    x,
                    1e-12);
        }
    }

    @Test
    void badlyScaledStates() {
        double[] d = samples.units(n, 6);
        double[] inverse = Arrays.stream(d).map(unit -> 1 / unit).toArray();
        Matrix mass = e.isIdentity() ? e : e.scaled(d, inverse);
        Matrix solution =
                planted(a.scaled(d, inverse), mass, x.scaled(d, d)).solve().x();
        assertClose(solution.scaled(inverse, inverse), x, 1e-11);
    }

    @Test
    void theFactorIsTriangularAndSolvesTheEquation() {
        for (int inputs : new int[] {1, n + 2}) {
            Matrix b = samples.gaussian(n, inputs);
            Matrix z = inTime(Lyapunov.ofInput(a, b).withMass(e)).solveFactor().z();
            assertClose(constantFor(a, e, z.times(z.adjoint())), b.times(b.adjoint()), 1e-12);
            assertThat(z.isComplex()).isEqualTo(a.isComplex());
            z.forEach(
                    (i, j, real, imaginary) -> assertThat(i > j || (imaginary == 0 && (i == j ? real >= 0 : real == 0)))
                            .isTrue());
        }
        Matrix q = samples.definite(n);
        assertClose(
                constantFor(
                        a,
                        e,
                        inTime(Lyapunov.of(a, q).withMass(e)).solveFactor().x()),
                q,
                1e-12);
    }

    @Test
    void rectangularSylvester() {
        int m = n / 2 + 2;
        Matrix f = e.isIdentity() ? Matrix.identity(m) : samples.invertible(m);
        Matrix b = samples.stable(m, discrete).times(f);
        Matrix y = samples.gaussian(n, m);
        Matrix c = discrete
                ? e.times(y).times(f).minus(a.times(y).times(b))
                : a.times(y).times(f).plus(e.times(y).times(b));
        Sylvester continuous = Sylvester.of(a, b, c).withLeftMass(e).withRightMass(f);
        Sylvester equation = discrete ? continuous.discrete() : continuous;
        for (LinearMethod method : LinearMethod.values()) {
            assertClose(equation.solve(method, Options.defaults()).x(), y, 1e-12);
        }
        assertThat(equation.check(y).accepted()).isTrue();
        assertThat(equation.check(y.times(1.001)).accepted()).isFalse();
        assertThat(equation.accuracy(y.times(1.001)).errorBound()).isBetween(0.000999, 0.003);
    }

    @Test
    void theErrorBoundHoldsAndIsSharp() {
        Matrix wrong = x.plus(1e-6, samples.gaussian(n, n).hermitianPart());
        double error = wrong.minus(x).maxNorm() / wrong.maxNorm();
        Accuracy accuracy = planted(a, e, x).accuracy(wrong);
        assertThat(accuracy.errorBound()).isBetween(error, 3 * error);
    }
}

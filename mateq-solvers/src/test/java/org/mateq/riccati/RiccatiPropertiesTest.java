package org.mateq.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.assertClose;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** The closed loop, the gain and X are planted, and A, S and an indefinite Q follow from them. */
@ParameterizedClass
@MethodSource("cases")
class RiccatiPropertiesTest {
    private final Samples samples;
    private final int n;
    private final boolean discrete;
    private final Matrix e;
    private final Matrix a;
    private final Matrix b;
    private final Matrix q;
    private final Matrix r;
    private final Matrix s;
    private final Matrix x;
    private final Matrix k;

    static Stream<Arguments> cases() {
        Stream<Arguments> small = IntStream.of(1, 3, 8, 37)
                .boxed()
                .flatMap(n -> IntStream.range(0, 8)
                        .mapToObj(bits -> Arguments.of(n, (bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0)));
        return Stream.concat(
                small, Stream.of(Arguments.of(160, false, false, true), Arguments.of(160, true, false, false)));
    }

    RiccatiPropertiesTest(int n, boolean discrete, boolean complex, boolean mass) {
        this.n = n;
        this.discrete = discrete;
        samples = new Samples(n, complex);
        int m = 1 + n / 5;
        e = mass ? samples.invertible(n) : Matrix.identity(n);
        b = samples.gaussian(n, m);
        k = samples.gaussian(m, n).times(2);
        a = e.times(samples.stable(n, discrete)).plus(b.times(k));
        x = samples.definite(n);
        r = samples.definite(m);
        Matrix weight = discrete ? r.plus(b.adjoint().times(x).times(b)) : r;
        s = k.adjoint()
                .times(weight)
                .minus((discrete ? a : e).adjoint().times(x).times(b));
        Matrix linear = discrete
                ? a.adjoint().times(x).times(a).minus(e.adjoint().times(x).times(e))
                : a.adjoint().times(x).times(e).times(2);
        q = k.adjoint().times(weight).times(k).minus(linear).hermitianPart();
    }

    private RiccatiSolution solve(RiccatiMethod method, Matrix... data) {
        return discrete
                ? Dare.of(data[0], data[1], data[2], data[3])
                        .withCrossWeight(data[4])
                        .withMass(data[5])
                        .solve(method, Options.defaults())
                : Care.of(data[0], data[1], data[2], data[3])
                        .withCrossWeight(data[4])
                        .withMass(data[5])
                        .solve(method, Options.defaults());
    }

    @Test
    void everyMethodFindsThePlantedSolution() {
        for (RiccatiMethod method : RiccatiMethod.values()) {
            RiccatiSolution solution = solve(method, a, b, q, r, s, e);
            assertClose(solution.x(), x, 1e-11);
            assertClose(solution.gain(), k, 1e-11);
            assertThat(solution.report().warnings()).isEmpty();
            assertThat(solution.report().method())
                    .isEqualToIgnoringCase(method == RiccatiMethod.AUTO ? "doubling" : method.name());
            assertThat(solution.closedLoopPoles())
                    .hasSize(n)
                    .allMatch(pole -> discrete ? pole.abs() < 0.9 : pole.real() < -0.1);
        }
    }

    @Test
    void scalingByTwelveDecades() {
        for (RiccatiMethod method :
                new RiccatiMethod[] {RiccatiMethod.DOUBLING, n < 100 ? RiccatiMethod.QZ : RiccatiMethod.AUTO}) {
            for (double c : new double[] {1e-12, 1e12}) {
                assertClose(
                        solve(method, a, b, q.times(c), r.times(c), s.times(c), e)
                                .x(),
                        x.times(c),
                        1e-11);
                assertClose(
                        solve(method, a, b.times(c), q, r.times(c * c), s.times(c), e)
                                .x(),
                        x,
                        1e-11);
                assertClose(
                        solve(method, a.times(c), b.times(c), q, r, s, e.times(c))
                                .x(),
                        x.times(1 / (c * c)),
                        1e-11);
                if (!discrete) {
                    assertClose(
                            solve(method, a.times(c), b.times(c), q, r, s, e).x(), x.times(1 / c), 1e-11);
                }
            }
        }
    }

    @Test
    void aChangeOfBasis() {
        Matrix t = samples.invertible(n);
        Lu inverse = Lu.of(t);
        Matrix weight = t.adjoint().times(q).times(t).hermitianPart();
        RiccatiSolution solution = solve(
                RiccatiMethod.AUTO,
                inverse.solve(a.times(t)),
                inverse.solve(b),
                weight,
                r,
                t.adjoint().times(s),
                inverse.solve(e.times(t)));
        assertClose(solution.x(), t.adjoint().times(x).times(t), 1e-11);
    }

    @Test
    void badlyScaledStates() {
        double[] d = samples.units(n, 6);
        double[] inverse = Arrays.stream(d).map(unit -> 1 / unit).toArray();
        Matrix mass = e.isIdentity() ? e : e.scaled(inverse, d);
        RiccatiSolution solution = solve(
                RiccatiMethod.AUTO,
                a.scaled(inverse, d),
                Matrix.diagonal(inverse).times(b),
                q.scaled(d, d),
                r,
                Matrix.diagonal(d).times(s),
                mass);
        assertClose(solution.x().scaled(inverse, inverse), x, 1e-11);
    }

    @Test
    void theErrorBoundHoldsAndIsSharp() {
        Matrix wrong = x.plus(1e-7, samples.gaussian(n, n).hermitianPart());
        double error = wrong.minus(x).maxNorm() / wrong.maxNorm();
        double bound = discrete
                ? Dare.of(a, b, q, r)
                        .withCrossWeight(s)
                        .withMass(e)
                        .accuracy(wrong)
                        .errorBound()
                : Care.of(a, b, q, r)
                        .withCrossWeight(s)
                        .withMass(e)
                        .accuracy(wrong)
                        .errorBound();
        assertThat(bound).isBetween(error, 3 * error);
    }
}

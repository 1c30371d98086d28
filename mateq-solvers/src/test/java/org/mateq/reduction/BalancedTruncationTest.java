package org.mateq.reduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Rods;
import org.mateq.Samples;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Svd;

@ParameterizedClass
@EnumSource(names = {"DENSE", "LOW_RANK"})
class BalancedTruncationTest {
    private static final int N = 50;
    private static final double[] FREQUENCIES =
            IntStream.range(-8, 40).mapToDouble(k -> Math.pow(10, k / 8.0)).toArray();

    private final ReductionMethod method;
    private final Samples samples = new Samples(1, false);
    private final Matrix e = Rods.mass(N).toDense();
    private final Matrix b = samples.gaussian(N, 2);
    private final Matrix c = samples.gaussian(3, N);

    BalancedTruncationTest(ReductionMethod method) {
        this.method = method;
    }

    private ReducedModel solve(BalancedTruncation truncation) {
        return truncation.solve(method, Options.defaults());
    }

    /** Against the response by dense LU. No model of that order can be closer than the first value cut off. */
    private ReducedModel assertWithinItsBound(StateSpace system, Matrix a, Matrix mass, Matrix inputs, Matrix outputs) {
        ReducedModel model = solve(BalancedTruncation.of(system).withOrder(7));
        FrequencyResponse response = system.frequencyResponse(FREQUENCIES);
        double error = 0;
        for (int k = 0; k < FREQUENCIES.length; k++) {
            Matrix exact = outputs.times(
                    Lu.of(mass.times(new Complex(0, FREQUENCIES[k])).minus(a)).solve(inputs));
            assertClose(response.values().get(k), exact, 1e-9);
            error = Math.max(error, Svd.norm(exact.minus(model.responseAt(FREQUENCIES[k]))));
        }
        assertThat(error).isBetween(0.8 * model.hankelValues()[7 - model.unstableOrder()], model.responseBound());
        assertThat(model.order()).isEqualTo(7);
        assertThat(model.report().warnings()).isEmpty();
        return model;
    }

    @Test
    void aClosedForm() {
        // Both Gramians are [1/2 1/3; 1/3 1/4].
        ReducedModel model =
                solve(BalancedTruncation.of(StateSpace.of(Matrix.diagonal(-1, -2), matrix("1; 1"), matrix("1 1")))
                        .withResponseBound(0.1));
        assertThat(model.hankelValues())
                .containsExactly(new double[] {(9 + Math.sqrt(73)) / 24, (9 - Math.sqrt(73)) / 24}, within(1e-12));
        assertThat(model.order()).isOne();
    }

    @Test
    void unstableModesAreKept() {
        for (double growth : new double[] {0, 60}) {
            Matrix a = Rods.dynamics(N, 4, growth).toDense();
            StateSpace system = StateSpace.of(a, b, c).withMass(e);
            assertThat(assertWithinItsBound(system, a, e, b, c).unstableOrder()).isEqualTo(growth == 0 ? 0 : 2);
        }
        StateSpace unstable = StateSpace.of(Rods.dynamics(N, 4, 60), b, c).withMass(e);
        assertThatThrownBy(() -> solve(BalancedTruncation.of(unstable).withOrder(1)))
                .isInstanceOf(NoSolutionException.class);
    }

    @Test
    void anIntegratorAndARepeatedUnstablePole() {
        Matrix a = Matrix.ofBlocks(
                Rods.dynamics(N - 3, 4, 0).toDense(),
                samples.gaussian(N - 3, 3),
                Matrix.zeros(3, N - 3),
                Matrix.diagonal(0, 2, 2));
        assertThat(assertWithinItsBound(StateSpace.of(a, b, c), a, Matrix.identity(N), b, c)
                        .unstableOrder())
                .isEqualTo(3);
    }

    @Test
    void indexOneKeepsItsFeedthrough() {
        Matrix a = Rods.dynamics(N, 4, 0).toDense();
        Matrix mass = Matrix.generate(N, N, (i, j) -> i == j && i % 3 > 0 ? 1 : 0);
        assertThat(assertWithinItsBound(StateSpace.of(a, b, c).withMass(mass), a, mass, b, c)
                        .d()
                        .norm())
                .isPositive();
    }

    @Test
    void indexTwo() {
        Matrix a = Rods.dynamics(N, 4, 0).toDense();
        Matrix g = samples.gaussian(N, 5);
        Matrix none = Matrix.zeros(5, 5);
        assertWithinItsBound(
                StateSpace.of(a, b, c).withMass(e).withConstraint(g),
                Matrix.ofBlocks(a, g, g.adjoint(), none),
                Matrix.ofBlocks(e, g.times(0), g.adjoint().times(0), none),
                b.above(Matrix.zeros(5, 2)),
                c.beside(Matrix.zeros(3, 5)));
    }

    @Test
    void nothingToKeep() {
        StateSpace uncoupled = StateSpace.of(Matrix.diagonal(-1, -2, -3), matrix("1; 1; 0"), matrix("0 0 1"))
                .withFeedthrough(matrix("4"));
        ReducedModel model = solve(BalancedTruncation.of(uncoupled));
        assertThat(model.order()).isZero();
        assertClose(model.responseAt(1), matrix("4"), 0);
        assertThat(Arrays.stream(model.hankelValues())).allMatch(value -> value < 1e-15);
    }
}

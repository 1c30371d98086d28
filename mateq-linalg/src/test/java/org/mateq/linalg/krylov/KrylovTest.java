package org.mateq.linalg.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.linalg.Samples.assertClose;
import static org.mateq.linalg.Samples.gaussian;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.linalg.Matrix;

class KrylovTest {
    private final Random random = new Random(5);

    private static Matrix secondDifference(int n) {
        return Matrix.generate(n, n, (i, j) -> i == j ? -2 : Math.abs(i - j) == 1 ? 1 : 0);
    }

    @Test
    void conjugateGradientsEndWithinTheOrder() {
        Matrix a = secondDifference(50);
        Matrix x = gaussian(random, 50, 1, false);
        IterativeSolution solution = new ConjugateGradients(a::times, r -> r).solve(a.times(x), 1e-13, 500);
        assertClose(solution.x(), x, 1e-10);
        assertThat(solution.steps()).isLessThanOrEqualTo(52);
        ConjugateGradients indefinite = new ConjugateGradients(a.plus(2.1, Matrix.identity(50))::times, r -> r);
        assertThatThrownBy(() -> indefinite.solve(x, 1e-13, 500)).hasMessageContaining("not definite");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void gmresWithAndWithoutRestarts(boolean complex) {
        Matrix a = gaussian(random, 80, 80, complex).times(0.04).plusIdentity();
        Matrix b = gaussian(random, 80, 1, false);
        for (int restart : new int[] {5, 100}) {
            IterativeSolution solution = new Gmres(a::times, r -> r.times(3), restart).solve(b, 1e-12, 500);
            assertClose(a.times(solution.x()), b, 1e-12);
            assertThat(solution.steps()).isLessThan(60);
        }
    }

    @Test
    void gmresNeedsOneStepForEachDistinctEigenvalue() {
        Matrix a = Matrix.generate(30, 30, (i, j) -> i == j ? 1 + i % 3 : 0);
        assertThat(new Gmres(a::times, r -> r, 20)
                        .solve(gaussian(random, 30, 1, false), 1e-12, 99)
                        .steps())
                .isEqualTo(3);
    }

    @Test
    void krylovSchurFindsTheKnownEndOfASpectrum() {
        Matrix a = secondDifference(100);
        KrylovSchur krylov = new KrylovSchur(a::times, gaussian(random, 100, 1, false), 24);
        for (int restart = 0; restart < 60 && krylov.dominant(3).residual() > 1e-12; restart++) {
            krylov.restart();
        }
        for (int k = 0; k < 3; k++) {
            assertThat(krylov.ritzValues().get(k).real())
                    .isCloseTo(-2 - 2 * Math.cos((k + 1) * Math.PI / 101), within(1e-12));
        }
        Matrix v = krylov.dominant(3).basis();
        assertClose(v.times(v.adjoint().times(a.times(v))), a.times(v), 1e-11);
    }
}

package org.mateq.stochastic;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.NotConvergedException;
import org.mateq.linalg.Matrix;
import org.mateq.system.LinearSystem;

class SlowCascadeTest {
    @Test
    void aVerySlowModeIsNoEvidenceOfInstability() {
        LinearSystem chain = LinearSystem.of(matrix("-5e-18 0 0; 5e-18 -3e-7 0; 0 3e-7 -1e-2"), matrix("1; 0; 0"));
        assertThatThrownBy(
                        LowRankGeneralizedLyapunov.ofInput(chain).withTerms(List.of(Matrix.diagonal(0, 0, 1e-2)))
                                ::solve)
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("too near");
    }
    /** The first state feels none of the others, so its variance is that of a scalar equation. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-7, 1e-11})
    void theLowRankSolverKeepsAFastStateBesideASlowOne(double leak) {
        LinearSystem plant = LinearSystem.of(matrix("-1 0 0; 1 " + -leak + " 0; 0 1 -3"), matrix("1; 0; 0"));
        Matrix z = LowRankGeneralizedLyapunov.ofInput(plant)
                .withTerms(List.of(Matrix.diagonal(1, 0, 0.5)))
                .solve()
                .z();
        assertClose(z.rowRange(0, 1).times(z.rowRange(0, 1).adjoint()), matrix("1"), 1e-6);
    }
}

package org.mateq;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.boundary.BoundaryControl;
import org.mateq.boundary.BoundaryMethod;
import org.mateq.conformal.Flattening;
import org.mateq.linalg.Matrix;

/** The two solvers whose only units are those of a mesh. */
class PdeUnitsTest {
    private static final Matrix MASS = Matrix.of(new double[][] {{2, 1, 0}, {1, 4, 1}, {0, 1, 2}});
    private static final Matrix DIFFUSION = Matrix.of(new double[][] {{-1, 1, 0}, {1, -2, 1}, {0, 1, -1}});

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void aFlatSquareKeepsItsAnglesAtAnySize(double side) {
        Matrix corners = Matrix.of(new double[][] {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}})
                .times(side);
        assertThat(Flattening.of(corners, new int[][] {{0, 1, 2}, {0, 2, 3}})
                        .solve()
                        .maxDistortion())
                .isBetween(1 - 1e-9, 1 + 1e-9);
    }

    /** An insulated rod settles at the value on its boundary. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void theSteadyStateIsTheSameInAnyUnitOfTime(double time) {
        Matrix first = Matrix.identity(3).columnRange(0, 1);
        var system = BoundaryControl.of(MASS.times(time), DIFFUSION, new int[] {0}, first)
                .withOutput(Matrix.identity(3).rowRange(2, 3))
                .solve(BoundaryMethod.LIFTING, Options.defaults());
        Matrix steady = system.d()
                .toDense()
                .minus(system.c().times(system.a().toDense().solve(system.b().toDense())));
        assertThat(steady.get(0, 0)).isBetween(1 - 1e-9, 1 + 1e-9);
        assertThat(system.report().warnings()).isEmpty();
    }
}

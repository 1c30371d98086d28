package org.mateq.eigen;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.eigen.Bases.assertEachClose;
import static org.mateq.eigen.Bases.sequence;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;

class SkewHamiltonianTest {
    @ParameterizedTest
    @CsvSource({"1,1", "5,5", "150,4"})
    void eachDoubleEigenvalueIsFoundOnce(int n, int count) {
        Matrix u = Bases.unitary(n);
        Matrix h = u.scaledColumns(sequence(n, k -> 1.0 / (k * k))).timesHermitian(u.adjoint());
        Matrix m = Matrix.ofBlocks(h.real(), h.imaginary(), h.imaginary().times(-1), h.real());
        SkewHamiltonianSolution solution =
                SkewHamiltonian.of(m).withCount(count).solve();
        assertEachClose(solution.eigenvalues(), sequence(count, k -> 1.0 / (k * k)), 1e-12);
        Matrix both = solution.vectors().beside(Bases.j(n).times(solution.vectors()));
        assertClose(both.adjoint().times(both), Matrix.identity(2 * count), 1e-13);
    }

    @Test
    void goesOnPastAnInvariantSubspace() {
        assertEachClose(
                SkewHamiltonian.of(Matrix.identity(8)).withCount(3).solve().eigenvalues(),
                new double[] {1, 1, 1},
                1e-14);
    }

    @Test
    void otherOperatorsAreRefused() {
        Samples samples = new Samples(1, false);
        assertThatThrownBy(() -> SkewHamiltonian.of(samples.definite(6))).hasMessageContaining("skew-Hamiltonian");
        assertThatThrownBy(() -> SkewHamiltonian.of(Bases.j(3))).hasMessage("M must be symmetric");
    }
}

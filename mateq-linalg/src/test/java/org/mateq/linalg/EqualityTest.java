package org.mateq.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class EqualityTest {
    private static final Matrix A = Matrix.of(new double[][] {{1, 0, 3}, {4, 5, Double.NaN}});

    private static void assertSameValue(Object a, Object b) {
        assertThat(a).isEqualTo(b).hasSameHashCodeAs(b);
        assertThat(b).isEqualTo(a);
    }

    @Test
    void storageDoesNotCount() {
        assertSameValue(A.adjoint(), Matrix.generate(3, 2, (i, j) -> A.get(j, i)));
        assertSameValue(A, Matrix.complex(A, Matrix.zeros(2, 3)).conjugate());
        assertSameValue(Matrix.diagonal(-0.0), Matrix.zeros(1, 1));
        assertSameValue(Matrix.identity(2), Matrix.diagonal(1, 1));
        assertSameValue(Matrix.identity(1_000_000), Matrix.identity(1_000_000));
        assertSameValue(A.toSparse(), A.adjoint().toSparse().adjoint());
        assertSameValue(
                SparseMatrix.identity(2).times(0), SparseMatrix.builder(2, 2).build());
    }

    @Test
    void shapeEntriesAndKindCount() {
        List<Matrix> matrices = List.of(
                Matrix.zeros(0, 1),
                Matrix.zeros(1, 0),
                Matrix.identity(2),
                Matrix.diagonal(1, 0),
                Matrix.diagonal(1, Math.nextUp(1.0)),
                Matrix.complex(Matrix.identity(2), Matrix.diagonal(0, 1)));
        assertThat(matrices).doesNotHaveDuplicates();
        for (Matrix a : matrices) {
            assertThat(matrices).containsOnlyOnce(a);
            assertThat(matrices).map(Matrix::toSparse).containsOnlyOnce(a.toSparse());
            assertThat((StoredMatrix) a).isNotEqualTo(a.toSparse());
        }
    }
}

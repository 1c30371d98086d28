package org.mateq.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.mateq.BadInputException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Progress;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

class RiccatiInterfaceTest {
    private static final Matrix A = matrix("0 1; 0 0");
    private static final Matrix B = matrix("0; 1");
    private static final Matrix I = Matrix.identity(2);
    private static final Matrix ONE = scalar(1);

    @Test
    void theExampleOfTheManual() {
        Matrix a = Matrix.of(new double[][] {{0, 1}, {0, 0}});
        Matrix b = Matrix.of(new double[][] {{0}, {1}});
        RiccatiSolution lqr =
                Care.of(a, b, Matrix.identity(2), Matrix.identity(1)).solve();
        assertClose(lqr.gain(), Matrix.of(new double[] {1, Math.sqrt(3)}), 1e-15);
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageStartingWith(message);
    }

    @Test
    void badInputNamesTheMatrixAndTheCause() {
        assertRefused(() -> Care.of(B, B, I, ONE), "A must be square, but is 2 x 1");
        assertRefused(() -> Care.of(A, matrix("1; 2; 3"), I, ONE), "B has 3 rows, but A is 2 x 2");
        assertRefused(() -> Care.of(A, B, I, I), "R is 2 x 2, but B has 1 column");
        assertRefused(() -> Care.of(matrix("0 NaN; 0 0"), B, I, ONE), "A(1,2) is NaN");
        assertRefused(
                () -> Care.of(A, B, matrix("1 0.001; 0 1"), ONE),
                "Q must be symmetric, but Q(2,1) is 0.0 and Q(1,2) is 0.001");
        assertRefused(() -> Care.of(A, I, I, matrix("4 2; 2 1")), "R is singular");
        assertRefused(() -> Dare.of(A, B, I, ONE).withMass(matrix("0.1 0.3; 0.2 0.6")), "E is singular");
        assertRefused(
                () -> Care.of(A, B, I, ONE)
                        .withInitialGain(matrix("-1 0"))
                        .solve(RiccatiMethod.NEWTON, Options.defaults()),
                "K0 does not stabilize");
    }

    @Test
    void tooLargeAProblemIsRefusedWithWhatItWouldNeed() {
        SparseMatrix huge = SparseMatrix.identity(100_000);
        assertRefused(
                () -> Care.of(huge, huge, huge, huge),
                "a dense Riccati equation of order 100000 needs about 2,000.0 GB");
    }

    @Test
    void aStoppedSolveCarriesItsLastIterateAndSteps() {
        List<Progress> heard = new ArrayList<>();
        Options options = Options.defaults().withMaxIterations(2).withListener(heard::add);
        NotConvergedException stopped = catchThrowableOfType(
                NotConvergedException.class, () -> Care.of(A, B, I, ONE).solve(RiccatiMethod.DOUBLING, options));
        assertThat(stopped).hasMessage("doubling did not converge in 2 steps");
        assertClose(stopped.lastIterate().orElseThrow(), matrix("1.732 1; 1 1.732"), 0.1);
        assertThat(heard).containsAll(stopped.report().history());
    }

    @Test
    void aFallbackIsReported() {
        RiccatiSolution solution = Care.of(A, B, I, ONE)
                .solve(RiccatiMethod.AUTO, Options.defaults().withMaxIterations(2));
        assertThat(solution.report().method()).isEqualTo("qz");
        assertThat(solution.report().warnings())
                .containsExactly("the QZ method took over because doubling did not converge in 2 steps");
    }

    @Test
    void aSmallResidualDoesNotPassTheWrongRoot() {
        Care care = Care.of(ONE, ONE, scalar(3), ONE);
        assertThat(care.check(scalar(3)).accepted()).isTrue();
        assertThat(care.check(scalar(-1)).residual()).isZero();
        assertThat(care.check(scalar(-1)).accepted()).isFalse();
        assertThat(care.check(scalar(-1)).reason()).endsWith("the pole 2.0");
        assertThat(care.check(scalar(3.01)).accepted()).isFalse();
    }
}

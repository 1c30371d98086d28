package org.mateq.riccati;

import java.util.function.Supplier;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/**
 * The matrix G of the doubling iteration. Its rank starts at the number of inputs and doubles with each step, so it is
 * kept in factors while that is cheaper: a third of the work for a plant with few inputs.
 */
sealed interface Reach {
    /**
     * G's part in one step.
     *
     * @param coreT {@code (I + G H)^-1 T}
     * @param next gives {@code G + T (I + G H)^-1 G T'}, which the last step does not need
     */
    record Step(Matrix coreT, Supplier<Reach> next) {}

    Step step(Matrix h, Matrix t);

    /** {@code C W^-1 C'}. */
    static Reach of(Matrix c, Matrix w) {
        return Factored.pays(c.rows(), c.columns()) ? new Factored(c, w) : new Dense(multipliedOut(c, w));
    }

    private static Matrix multipliedOut(Matrix c, Matrix w) {
        return c.timesHermitian(Lu.of(w).solve(c.adjoint()));
    }

    record Dense(Matrix g) implements Reach {
        @Override
        public Step step(Matrix h, Matrix t) {
            Lu core = Lu.of(g.times(h).plusIdentity());
            return new Step(
                    core.solve(t), () -> new Dense(g.plusHermitianProduct(t, core.solve(g.times(t.adjoint())))));
        }
    }

    record Factored(Matrix c, Matrix w) implements Reach {
        static boolean pays(int order, int rank) {
            return order >= 32 && 2 * rank <= order;
        }

        @Override
        public Step step(Matrix h, Matrix t) {
            Matrix weighted = c.adjoint().times(h);
            Matrix core = w.plus(weighted.timesHermitian(c));
            Matrix coreT = t.plusProduct(c, Lu.of(core.times(-1)).solve(weighted.times(t)));
            return new Step(coreT, () -> plus(t.times(c), core));
        }

        private Reach plus(Matrix moved, Matrix core) {
            if (!pays(c.rows(), 2 * c.columns())) {
                return new Dense(multipliedOut(c, w)
                        .plusHermitianProduct(moved, Lu.of(core).solve(moved.adjoint())));
            }
            Matrix zero = Matrix.zeros(w.rows(), w.rows());
            return new Factored(c.beside(moved), Matrix.ofBlocks(w, zero, zero, core));
        }
    }
}

package org.mateq.differential;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Vectors;

/**
 * The recurrence for any sparse S. Four columns are stored row by row, so that each entry of S is fetched once for four
 * sums in registers, and each row of W is half a cache line.
 *
 * @param transpose its columns are the rows of S
 */
record PanelKernel(Compressed transpose) implements NewtonKernel {
    private static final int WIDTH = 4;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public Recurrence start(Matrix panel, double first) {
        int n = panel.rows();
        Matrix rows = panel.beside(Matrix.zeros(n, WIDTH - panel.columns())).adjoint();
        return new Recurrence() {
            private double[] term = rows.toColumnMajor();
            private double[] next = new double[term.length];
            private final double[] sum = rows.times(first).toColumnMajor();

            @Override
            public void advance(double node, double coefficient) {
                sweep(term, next, sum, node, coefficient);
                double[] spare = term;
                term = next;
                next = spare;
            }

            @Override
            public double termNorm() {
                return Vectors.norm(term);
            }

            @Override
            public Matrix sum() {
                return Matrix.ofColumnMajor(WIDTH, n, sum)
                        .rowRange(0, panel.columns())
                        .adjoint();
            }
        };
    }

    private void sweep(double[] term, double[] next, double[] sum, double node, double coefficient) {
        int[] starts = transpose.starts();
        int[] indices = transpose.indices();
        double[] values = transpose.values();
        for (int i = 0; i < transpose.columns(); i++) {
            int row = WIDTH * i;
            double w0 = -node * term[row];
            double w1 = -node * term[row + 1];
            double w2 = -node * term[row + 2];
            double w3 = -node * term[row + 3];
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                int other = WIDTH * indices[k];
                w0 += values[k] * term[other];
                w1 += values[k] * term[other + 1];
                w2 += values[k] * term[other + 2];
                w3 += values[k] * term[other + 3];
            }
            next[row] = w0;
            next[row + 1] = w1;
            next[row + 2] = w2;
            next[row + 3] = w3;
            sum[row] += coefficient * w0;
            sum[row + 1] += coefficient * w1;
            sum[row + 2] += coefficient * w2;
            sum[row + 3] += coefficient * w3;
        }
    }
}

package org.mateq.linalg.dense;

import java.util.Arrays;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Scaling;
import org.mateq.linalg.kernel.Vectors;

/**
 * A change of units that gives {@code a_ij} and {@code a_ji} one size along a tree of the strongest couplings. Balancing
 * row against column cannot do that for a chain, whose inner rows look balanced however steeply its units are graded.
 */
public final class Symmetrizing {
    private Symmetrizing() {}

    /** The similarity, or none if it would make the matrix larger. */
    public static Scaling of(Matrix a) {
        Block moduli = Storage.view(a.abs());
        Scaling scaling = Scaling.similarity(alongTree(moduli));
        boolean smaller = normOffDiagonal(scaling.applyTo(moduli)) < normOffDiagonal(moduli.copy());
        return smaller ? scaling : Scaling.similarity(new int[a.rows()]);
    }

    /** Prim's algorithm, by the products {@code a_ij a_ji}, which do not depend on the units. */
    private static int[] alongTree(Block a) {
        int n = a.rows();
        double[] logarithms = new double[n];
        double[] coupling = new double[n];
        boolean[] joined = new boolean[n];
        for (int i = 0; i < n; ) {
            joined[i] = true;
            int next = n;
            for (int j = 0; j < n; j++) {
                if (joined[j]) {
                    continue;
                }
                double strength = Math.sqrt(a.real(i, j)) * Math.sqrt(a.real(j, i));
                if (strength > coupling[j]) {
                    coupling[j] = strength;
                    logarithms[j] = logarithms[i] + (Math.log(a.real(j, i)) - Math.log(a.real(i, j))) / 2;
                }
                next = next == n || coupling[j] > coupling[next] ? j : next;
            }
            i = next;
        }
        return Arrays.stream(logarithms)
                .mapToInt(x -> (int) Math.rint(x / Math.log(2)))
                .toArray();
    }

    private static double normOffDiagonal(Block scratch) {
        for (int i = 0; i < scratch.rows(); i++) {
            scratch.data()[scratch.index(i, i)] = 0;
        }
        return Vectors.norm(scratch.data());
    }
}

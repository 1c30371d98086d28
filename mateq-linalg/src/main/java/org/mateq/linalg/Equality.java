package org.mateq.linalg;

import java.util.Arrays;
import org.mateq.linalg.kernel.Compressed;

/** Compares and hashes matrices by the numbers in them, however those are stored. */
final class Equality {
    private Equality() {}

    static boolean holds(Matrix a, Matrix b) {
        if (a.rows() != b.rows() || a.columns() != b.columns()) {
            return false;
        }
        if (a.isIdentity() || b.isIdentity()) {
            return a.isIdentity() && b.isIdentity();
        }
        for (int j = 0; j < a.columns(); j++) {
            for (int i = 0; i < a.rows(); i++) {
                Complex x = a.entry(i, j);
                Complex y = b.entry(i, j);
                if (bits(x.real()) != bits(y.real()) || bits(x.imaginary()) != bits(y.imaginary())) {
                    return false;
                }
            }
        }
        return true;
    }

    static boolean holds(SparseMatrix a, SparseMatrix b) {
        return a.rows() == b.rows()
                && a.columns() == b.columns()
                && includes(a.compressed(), b.compressed())
                && includes(b.compressed(), a.compressed());
    }

    /** Whether A has the same number wherever B stores one. */
    private static boolean includes(Compressed a, Compressed b) {
        for (int j = 0; j < b.columns(); j++) {
            for (int k = b.starts()[j]; k < b.starts()[j + 1]; k++) {
                int place = Arrays.binarySearch(a.indices(), a.starts()[j], a.starts()[j + 1], b.indices()[k]);
                double real = place < 0 ? 0 : a.real(place);
                double imaginary = place < 0 ? 0 : a.imaginary(place);
                if (bits(real) != bits(b.real(k)) || bits(imaginary) != bits(b.imaginary(k))) {
                    return false;
                }
            }
        }
        return true;
    }

    static int hash(StoredMatrix a) {
        long[] hash = {31L * a.rows() + a.columns()};
        // The identity may be too large to write out.
        if (!(a instanceof Matrix dense && dense.isIdentity())) {
            a.forEach((i, j, real, imaginary) -> {
                if (real != 0 || imaginary != 0) {
                    hash[0] = 31 * (31 * (31 * (31 * hash[0] + i) + j) + bits(real)) + bits(imaginary);
                }
            });
        }
        return Long.hashCode(hash[0]);
    }

    /** One pattern for both zeros, and one for every NaN. */
    private static long bits(double x) {
        return x == 0 ? 0 : Double.doubleToLongBits(x);
    }
}

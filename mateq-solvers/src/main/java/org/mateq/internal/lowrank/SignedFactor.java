package org.mateq.internal.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.dense.Svd;

/** The Hermitian matrix {@code Z diag(signs) Z'}, where each sign is 1 or -1. */
@SuppressWarnings("ArrayRecordComponent")
public record SignedFactor(Matrix z, double[] signs) {

    private static final double GRAM_ROUNDING = 16 * Rounding.EPSILON;

    public static SignedFactor of(Matrix z) {
        double[] signs = new double[z.columns()];
        Arrays.fill(signs, 1);
        return new SignedFactor(z, signs);
    }

    /** Of at least one term. */
    public static SignedFactor sum(List<SignedFactor> terms) {
        return new SignedFactor(
                Matrix.sideBySide(terms.stream().map(SignedFactor::z).toList()),
                terms.stream()
                        .flatMapToDouble(term -> Arrays.stream(term.signs))
                        .toArray());
    }

    /** A factor of a small Hermitian matrix, without the eigenvalues of modulus up to the floor. */
    public static SignedFactor ofHermitian(Matrix matrix, double floor) {
        HermitianEigen eigen = HermitianEigen.of(matrix);
        double[] values = eigen.values();
        int[] kept = IntStream.range(0, values.length)
                .map(i -> values.length - 1 - i)
                .filter(i -> Math.abs(values[i]) > floor)
                .toArray();
        double[] roots = Arrays.stream(kept)
                .mapToDouble(i -> Math.sqrt(Math.abs(values[i])))
                .toArray();
        return new SignedFactor(
                Reordering.columns(eigen.vectors(), kept).scaledColumns(roots),
                Arrays.stream(kept).mapToDouble(i -> Math.signum(values[i])).toArray());
    }

    public int columns() {
        return signs.length;
    }

    public boolean isSemidefinite() {
        return Arrays.stream(signs).allMatch(sign -> sign > 0);
    }

    public SignedFactor with(Matrix other) {
        return new SignedFactor(other, signs);
    }

    public SignedFactor plus(SignedFactor other) {
        return sum(List.of(this, other));
    }

    public SignedFactor times(double factor) {
        return new SignedFactor(
                z.times(Math.sqrt(Math.abs(factor))),
                Arrays.stream(signs).map(sign -> factor < 0 ? -sign : sign).toArray());
    }

    public Matrix times(Matrix block) {
        return z.times(signed(z.adjoint().times(block)));
    }

    /** {@code diag(signs) M}. */
    public Matrix signed(Matrix m) {
        return m.scaledRows(signs);
    }

    /** The spectral norm; not finite after an overflow. */
    public double norm() {
        if (columns() == 0 || z.rows() == 0) {
            return 0;
        }
        Matrix small = isSemidefinite() ? z.adjoint().times(z) : core(Qr.of(z).r());
        if (!Double.isFinite(small.norm())) {
            return Double.NaN;
        }
        double[] values = HermitianEigen.valuesOf(small);
        return Math.max(-values[0], values[values.length - 1]);
    }

    /** The diagonal of {@code Z Z'}, which bounds that of the matrix itself. */
    double[] diagonalBound() {
        double[] entries = Storage.view(z.isComplex() ? z.abs() : z).data();
        double[] diagonal = new double[z.rows()];
        for (int j = 0; j < columns(); j++) {
            int start = j * diagonal.length;
            for (int i = 0; i < diagonal.length; i++) {
                diagonal[i] += entries[start + i] * entries[start + i];
            }
        }
        return diagonal;
    }

    /** The trace of the product of the two matrices. */
    public double dot(SignedFactor other) {
        Matrix overlap = z.adjoint().times(other.z);
        return overlap.dot(overlap.scaled(signs, other.signs));
    }

    /** Orthogonal columns, longest first, without the eigenvalues of modulus up to the floor. */
    public SignedFactor compressed(double floor) {
        return compressed(floor, 0);
    }

    /** The same without those below a share of the largest either. */
    public SignedFactor compressed(double floor, double share) {
        if (columns() == 0) {
            return this;
        }
        // The Gram matrix is several times cheaper than a QR factorization, but hides what lies below its rounding.
        if (isSemidefinite() && (share >= GRAM_ROUNDING || floor >= GRAM_ROUNDING * z.dot(z))) {
            HermitianEigen gram = HermitianEigen.of(z.adjoint().timesHermitian(z));
            double[] values = gram.values();
            double least = Math.max(floor, share * values[values.length - 1]);
            int[] kept = Arrays.stream(Reordering.reversal(values.length))
                    .filter(i -> values[i] > least)
                    .toArray();
            return of(z.times(Reordering.columns(gram.vectors(), kept)));
        }
        double cut = share == 0 ? floor : Math.max(floor, share * norm());
        Qr qr = Qr.of(z);
        if (!isSemidefinite()) {
            SignedFactor small = ofHermitian(core(qr.r()), cut);
            return small.with(qr.q().times(small.z));
        }
        // Singular values keep the digits that the eigenvalues of their squares would lose.
        Svd svd = Svd.of(qr.r());
        return of(z.times(svd.v().columnRange(0, (int)
                Arrays.stream(svd.values()).filter(value -> value * value > cut).count())));
    }

    /** The columns of positive sign alone. */
    public SignedFactor positivePart() {
        return of(Reordering.columns(
                z, IntStream.range(0, columns()).filter(j -> signs[j] > 0).toArray()));
    }

    SignedFactor withoutColumnsBelow(double length) {
        double[] lengths = Entries.columnNorms(z);
        int[] kept =
                IntStream.range(0, columns()).filter(j -> lengths[j] > length).toArray();
        return new SignedFactor(
                Reordering.columns(z, kept),
                Arrays.stream(kept).mapToDouble(j -> signs[j]).toArray());
    }

    private Matrix core(Matrix r) {
        return r.scaledColumns(signs).timesHermitian(r.adjoint());
    }
}

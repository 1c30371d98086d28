package org.mateq.internal.lowrank;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;

/** The X that an iteration builds: either all its columns, or only its product with a few probes. */
public final class Columns {
    private final int order;
    private final @Nullable Matrix probes;

    private Matrix sketch;

    /** The columns so far, with room for more: joining them at the end would double the memory. */
    private Block store;

    private double[] signs = {};

    private Columns(int order, @Nullable Matrix probes) {
        this.order = order;
        this.probes = probes;
        sketch = Matrix.zeros(order, probes == null ? 0 : probes.columns());
        store = Block.zeros(order, 0, false);
    }

    public static Columns kept(int order) {
        return new Columns(order, null);
    }

    public static Columns sketched(Matrix probes) {
        return new Columns(probes.rows(), probes);
    }

    /** Another X, which is 0 so far and is held in the same way. */
    public Columns fresh() {
        return new Columns(order, probes);
    }

    public void add(SignedFactor block) {
        if (probes != null) {
            sketch = sketch.plus(block.times(probes));
            return;
        }
        int count = signs.length;
        int total = count + block.columns();
        if (total > store.columns()) {
            reserve(Math.max(total - count, total / 2));
        }
        store = store.complexIf(block.z().isComplex());
        store.columns(count, total).assign(Storage.view(block.z()));
        signs = Arrays.copyOf(signs, total);
        System.arraycopy(block.signs(), 0, signs, count, block.columns());
        if (total > 2 * order) {
            replaceBy(joined().compressed(0));
        }
    }

    /** Makes room for so many more columns. */
    public void reserve(int more) {
        long capacity = (long) signs.length + more;
        if (probes == null && capacity > store.columns()) {
            Require.memory(
                    (double) order * store.width() * (capacity + store.columns()),
                    "a factor of " + capacity + " columns");
            if ((double) order * store.width() * capacity > Integer.MAX_VALUE - 8) {
                throw new BadInputException(
                        "a factor of " + order + " x " + capacity + " is past the limit of 2^31 numbers in one matrix");
            }
            Block larger = Block.zeros(order, (int) capacity, store.complex());
            larger.columns(0, signs.length).assign(store.columns(0, signs.length));
            store = larger;
        }
    }

    /** Makes this {@code share X + (1 - share) other}. */
    public void blend(double share, Columns other) {
        sketch = sketch.times(share).plus(1 - share, other.sketch);
        replaceBy(joined().times(share).plus(other.joined().times(1 - share)));
    }

    /** Nothing, if X is only sketched. */
    public Optional<SignedFactor> factor() {
        return probes == null ? Optional.of(joined()) : Optional.empty();
    }

    /** X times the probes. */
    Matrix sketch() {
        return sketch;
    }

    /** The store now belongs to the result, so any further column goes into a new one. */
    private SignedFactor joined() {
        store = store.columns(0, signs.length);
        return new SignedFactor(Storage.adopt(store), signs);
    }

    private void replaceBy(SignedFactor whole) {
        store = Storage.view(whole.z());
        signs = whole.signs();
    }
}

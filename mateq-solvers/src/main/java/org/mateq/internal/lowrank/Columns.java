package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;

/** The X that an iteration builds: either all its columns, or only its product with a few probes. */
public final class Columns {
    private final int order;
    private final @Nullable Matrix probes;
    private final List<SignedFactor> blocks = new ArrayList<>();
    private Matrix sketch;
    private int count;

    private Columns(int order, @Nullable Matrix probes) {
        this.order = order;
        this.probes = probes;
        sketch = Matrix.zeros(order, probes == null ? 0 : probes.columns());
        blocks.add(SignedFactor.of(Matrix.zeros(order, 0)));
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
        blocks.add(block);
        count += block.columns();
        Require.memory(2.2 * order * count * (block.z().isComplex() ? 2 : 1), "a factor of " + count + " columns");
        if (count > 2 * order) {
            replaceBy(joined().compressed(0));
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

    private SignedFactor joined() {
        if (blocks.size() > 1) {
            replaceBy(SignedFactor.sum(blocks));
        }
        return blocks.getFirst();
    }

    void replaceBy(SignedFactor whole) {
        blocks.clear();
        blocks.add(whole);
        count = whole.columns();
    }
}

package org.mateq.internal.lowrank;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.mateq.internal.lowrank.LargePencil.Factors;
import org.mateq.linalg.Complex;
import org.mateq.linalg.kernel.Parallel;

/** The factorizations of {@code A + p E} that fit in the budget; the one that was used longest ago goes first. */
final class FactorCache {
    private final LargePencil pencil;
    private final long budget;
    private final SequencedMap<Complex, Factors> kept = new LinkedHashMap<>();
    private long bytesOfOne;

    FactorCache(LargePencil pencil, long budget, long typicalBytes) {
        this.pencil = pencil;
        this.budget = budget;
        this.bytesOfOne = typicalBytes;
    }

    /** How many can be kept. */
    int capacity() {
        return Math.clamp(budget / Math.max(1, bytesOfOne), 1, 200);
    }

    List<Complex> shifts() {
        return List.copyOf(kept.keySet());
    }

    Factors get(Complex shift) {
        prepare(List.of(shift));
        return kept.lastEntry().getValue();
    }

    /** Factors, side by side, those of the first shifts that are missing and will fit. */
    void prepare(List<Complex> shifts) {
        // Adding 0 turns a negative zero, which is another key, into the plain one.
        List<Complex> wanted = shifts.stream().map(p -> new Complex(p.real() + 0, p.imaginary() + 0)).distinct().limit(capacity()).toList();
        wanted.stream().filter(kept::containsKey).forEach(shift -> kept.putLast(shift, kept.get(shift)));
        List<Complex> missing = wanted.stream().filter(shift -> !kept.containsKey(shift)).toList();
        while (!kept.isEmpty() && !missing.isEmpty() && kept.size() + missing.size() > capacity()) {
            kept.pollFirstEntry();
        }
        Factors[] factors = new Factors[missing.size()];
        Parallel.forEach(factors.length, i -> factors[i] = pencil.factor(Complex.of(1), missing.get(i)));
        for (int i = 0; i < factors.length; i++) {
            kept.putLast(missing.get(i), factors[i]);
            bytesOfOne = Math.max(bytesOfOne, factors[i].bytes());
        }
    }
}

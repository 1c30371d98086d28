package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mateq.linalg.Complex;

/** Penzl's heuristic: each new shift is the Ritz value that those so far damp least. */
final class Penzl {
    private static final int SHIFTS = 20;

    private Penzl() {}

    /** The open loop cannot be factored at the mirror image of a pole, so keep away from any that is not stable. */
    private static Complex target(Complex value) {
        boolean stable = value.real() < -1e-6 * value.abs();
        return stable ? value : new Complex(-Math.abs(value.real()) - 0.0137 * value.abs(), value.imaginary());
    }

    static List<Complex> shifts(List<Complex> ritzValues, Damping damping) {
        List<Complex> modes = ritzValues.stream().map(Penzl::target).toList();
        List<Complex> shifts = new ArrayList<>();
        Comparator<Complex> byWorstMode = Comparator.comparingDouble(shift -> modes.stream()
                .mapToDouble(mode -> damping.of(shift, mode))
                .max()
                .orElseThrow());
        shifts.add(modes.stream().map(damping::shiftFor).min(byWorstMode).orElse(Complex.of(-1)));
        while (shifts.size() < Math.min(SHIFTS, modes.size())) {
            Comparator<Complex> byWhatIsLeft = Comparator.comparingDouble(mode -> shifts.stream()
                    .mapToDouble(shift -> damping.of(shift, mode))
                    .reduce(1, (a, b) -> a * b));
            shifts.add(damping.shiftFor(modes.stream().max(byWhatIsLeft).orElseThrow()));
        }
        return shifts;
    }
}

package org.mateq.cli;

import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The lists of noise terms among the inputs. */
final class NoiseInputs {
    private NoiseInputs() {}

    /** An equation's {@code withNoise}. */
    interface Adder<T> {
        T add(T equation, StoredMatrix stateNoise, StoredMatrix inputNoise);
    }

    /** The equation with the pairs (A1, B1), (A2, B2) and so on; the shorter list goes on with zeros. */
    static <T> T withPairs(Inputs inputs, T equation, Adder<T> adder) {
        List<StoredMatrix> states = inputs.list("A");
        List<StoredMatrix> controls = inputs.list("B");
        StoredMatrix b = inputs.matrix("B");
        T noisy = equation;
        for (int i = 0; i < Math.max(states.size(), controls.size()); i++) {
            noisy = adder.add(noisy, orZero(states, i, b.rows(), b.rows()), orZero(controls, i, b.rows(), b.columns()));
        }
        return noisy;
    }

    private static StoredMatrix orZero(List<StoredMatrix> list, int i, int rows, int columns) {
        return i < list.size() && list.get(i).rows() > 0 ? list.get(i) : Matrix.zeros(rows, columns);
    }

    /** N1, N2 and so on, or the one matrix N. A lower-case n in a file is the order, not a term. */
    static List<StoredMatrix> terms(Inputs inputs) {
        List<StoredMatrix> terms = inputs.list("N");
        return terms.isEmpty() && inputs.hasExactly("N")
                ? inputs.optional("N").stream().toList()
                : terms;
    }
}

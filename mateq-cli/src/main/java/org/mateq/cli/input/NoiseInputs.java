package org.mateq.cli.input;

import java.util.List;
import java.util.function.BiFunction;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/** The lists of noise terms among the inputs. */
public final class NoiseInputs {
    private NoiseInputs() {}

    /** Gives an equation's {@code withTerms} the lists A1, A2, ... and B1, B2, ..., where {@code []} stands for zero. */
    public static <T> T withPairs(
            Inputs inputs, LinearSystem system, BiFunction<List<StoredMatrix>, List<StoredMatrix>, T> withTerms) {
        return withTerms.apply(
                orZero(inputs.list("A"), system.order(), system.order()),
                orZero(inputs.list("B"), system.order(), system.inputs()));
    }

    private static List<StoredMatrix> orZero(List<StoredMatrix> terms, int rows, int columns) {
        return terms.stream()
                .map(term -> term.rows() > 0 ? term : Matrix.zeros(rows, columns))
                .toList();
    }

    /** N1, N2 and so on, or the one matrix N. A lower-case n in a file is the order, not a term. */
    public static List<StoredMatrix> terms(Inputs inputs) {
        List<StoredMatrix> terms = inputs.list("N");
        return terms.isEmpty() && inputs.hasExactly("N")
                ? inputs.optional("N").stream().toList()
                : terms;
    }
}

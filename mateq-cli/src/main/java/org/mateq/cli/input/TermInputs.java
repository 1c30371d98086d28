package org.mateq.cli.input;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.StoredMatrix;

/** The lists among the inputs that are numbered from 0. */
public final class TermInputs {
    private TermInputs() {}

    static boolean has(Inputs inputs, String letter) {
        return inputs.has(first(inputs, letter));
    }

    /** The name of the first member: K0, or the first cell of K if there is no K0. */
    public static String first(Inputs inputs, String letter) {
        return !inputs.has(letter + 0) && inputs.has(letter + "{1}") ? letter + "{1}" : letter + 0;
    }

    public static List<StoredMatrix> all(Inputs inputs, String letter) {
        List<StoredMatrix> terms = new ArrayList<>();
        if (first(inputs, letter).equals(letter + 0)) {
            terms.add(inputs.matrix(letter + 0));
        }
        terms.addAll(inputs.list(letter));
        return terms;
    }

    /** The first member and so many more; the rest are not read. */
    public static List<StoredMatrix> leading(Inputs inputs, String letter, int more) {
        int shift = first(inputs, letter).equals(letter + 0) ? 0 : 1;
        List<StoredMatrix> terms = new ArrayList<>();
        for (int i = 0; i <= more; i++) {
            String cell = letter + "{" + (i + shift) + "}";
            terms.add(inputs.matrix(inputs.has(cell) && !inputs.has(letter + i) ? cell : letter + i));
        }
        return terms;
    }
}

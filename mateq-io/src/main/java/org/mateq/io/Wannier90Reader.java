package org.mateq.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.mateq.linalg.Matrix;

/**
 * Reads a comment, the numbers of orbitals and of lattice vectors, the degeneracy of each vector, and then for each
 * vector the lines {@code R1 R2 R3 row column real imaginary}.
 */
final class Wannier90Reader {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final int FARTHEST_CELL = 1_000_000;

    private final TextSource source;
    private final Map<List<Integer>, Matrix> hoppings = new LinkedHashMap<>();

    private Wannier90Reader(TextSource source) {
        this.source = source;
    }

    /** A column of whole numbers begins alike, but never has the seven or more numbers of a later line. */
    static boolean recognizes(String beginning) {
        List<String> lines = beginning
                .lines()
                .skip(1)
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(3)
                .toList();
        return lines.size() == 3
                && beginning.lines().skip(3).anyMatch(line -> line.strip().split("\\s+").length >= 7)
                && lines.get(0).matches("\\d+")
                && lines.get(1).matches("\\d+")
                && lines.get(2).matches("[\\d\\s]+");
    }

    /** The lead along the longest axis, with every hopping and no wave number across it. */
    static List<Variable> variables(Path path) throws IOException {
        Wannier90 model = read(path);
        int axis = model.longestAxis();
        int cells = model.range(axis);
        long order = (long) cells * model.orbitals();
        List<Variable> variables = new ArrayList<>();
        for (String name : List.of("H00", "H01")) {
            String description = order + " x " + order + ", " + cells + " cells along lattice vector " + axis;
            variables.add(new Variable(path, name, description, () -> {
                Damage.requireSize(order, order, (double) order * order, 100);
                return Objects.requireNonNull(model.lead(axis, cells, 0, 0).get(name));
            }));
        }
        return variables;
    }

    static Wannier90 read(Path path) throws IOException {
        try (TextSource source = new TextSource(path)) {
            return new Wannier90Reader(source).model();
        }
    }

    private Wannier90 model() throws IOException {
        var _ = source.nextLine();
        int orbitals = integer(words()[0], 1, 30_000, "the number of orbitals");
        int vectors = integer(words()[0], 1, 100_000_000, "the number of lattice vectors");
        Damage.requireSize(orbitals, orbitals, (double) orbitals * orbitals * vectors, 32);
        List<Integer> degeneracies = new ArrayList<>();
        while (degeneracies.size() < vectors) {
            for (String word : words()) {
                degeneracies.add(integer(word, 1, Integer.MAX_VALUE, "a degeneracy"));
            }
        }
        if (degeneracies.size() > vectors) {
            throw source.error("there are more degeneracies than the " + vectors + " lattice vectors");
        }
        for (int degeneracy : degeneracies) {
            readCell(orbitals, degeneracy);
        }
        for (String rest = source.nextLine(); rest != null; rest = source.nextLine()) {
            if (!rest.isBlank()) {
                throw source.error("there are more hoppings than the header announces");
            }
        }
        return new Wannier90(orbitals, hoppings);
    }

    private void readCell(int orbitals, int degeneracy) throws IOException {
        double[] real = new double[orbitals * orbitals];
        double[] imaginary = new double[real.length];
        BitSet seen = new BitSet();
        List<Integer> cell = List.of();
        for (int k = 0; k < real.length; k++) {
            String[] words = words();
            if (words.length != 7) {
                throw source.error("a hopping has 7 numbers, but this line has " + words.length);
            }
            List<Integer> here = List.of(offset(words[0]), offset(words[1]), offset(words[2]));
            cell = k == 0 ? here : cell;
            int row = integer(words[3], 1, orbitals, "an orbital") - 1;
            int place = row + orbitals * (integer(words[4], 1, orbitals, "an orbital") - 1);
            if (!here.equals(cell) || seen.get(place) || (k == 0 && hoppings.containsKey(cell))) {
                throw source.error("a hopping to " + cell + " is missing or given twice");
            }
            seen.set(place);
            real[place] = source.number(words[5]) / degeneracy;
            imaginary[place] = source.number(words[6]) / degeneracy;
            if (!Double.isFinite(real[place] + imaginary[place])) {
                throw source.error("the hopping is not finite");
            }
        }
        hoppings.put(
                cell,
                Matrix.complex(
                        Matrix.ofColumnMajor(orbitals, orbitals, real),
                        Matrix.ofColumnMajor(orbitals, orbitals, imaginary)));
    }

    private int offset(String word) throws FileFormatException {
        return integer(word, -FARTHEST_CELL, FARTHEST_CELL, "a lattice offset");
    }

    private int integer(String word, int least, int most, String what) throws FileFormatException {
        long value = source.wholeNumber(word);
        if (value < least || value > most) {
            throw source.error(what + " must be from " + least + " to " + most + ", but is " + value);
        }
        return (int) value;
    }

    private String[] words() throws IOException {
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            if (!line.isBlank()) {
                return SPACES.split(line.strip(), -1);
            }
        }
        throw new EOFException();
    }
}

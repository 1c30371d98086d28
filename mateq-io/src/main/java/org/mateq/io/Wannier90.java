package org.mateq.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** The tight-binding Hamiltonian of a Wannier90 {@code _hr.dat} file, and the leads that can be cut from it. */
public final class Wannier90 {
    /** The files have six decimals, so a hopping and its mirror image may differ in the last. */
    private static final double ROUNDING = 2e-5;

    private final int orbitals;
    private final Map<List<Integer>, Matrix> hoppings;

    Wannier90(int orbitals, Map<List<Integer>, Matrix> hoppings) throws FileFormatException {
        this.orbitals = orbitals;
        this.hoppings = hoppings;
        for (Map.Entry<List<Integer>, Matrix> hopping : hoppings.entrySet()) {
            List<Integer> opposite = hopping.getKey().stream().map(r -> -r).toList();
            Matrix mirror = hoppings.getOrDefault(opposite, Matrix.zeros(orbitals, orbitals));
            if (!(hopping.getValue().minus(mirror.adjoint()).maxNorm() <= ROUNDING)) {
                throw new FileFormatException("the Hamiltonian is not Hermitian: the hoppings to " + hopping.getKey()
                        + " and to " + opposite + " are not each other's adjoints");
            }
        }
    }

    /** Reads a file, which may be gzipped. */
    public static Wannier90 read(Path path) throws IOException {
        return Damage.located(path.toString(), () -> Wannier90Reader.read(path));
    }

    /** Whether the file begins as such a file does. */
    public static boolean recognizes(Path path) throws IOException {
        return Wannier90Reader.recognizes(TextSource.beginning(path));
    }

    /** The orbitals in a cell. */
    public int orbitals() {
        return orbitals;
    }

    /** The lattice vector, from 1 to 3, along which hoppings reach farthest; the first if several do. */
    public int longestAxis() {
        return IntStream.of(1, 2, 3)
                .reduce((best, axis) -> range(axis) > range(best) ? axis : best)
                .orElse(1);
    }

    /** The cells that a layer along that lattice vector needs in order to keep every hopping. */
    public int range(int axis) {
        if (axis < 1 || axis > 3) {
            throw new IllegalArgumentException("the axis must be 1, 2 or 3, but is " + axis);
        }
        int farthest = hoppings.keySet().stream()
                .mapToInt(cell -> Math.abs(cell.get(axis - 1)))
                .max()
                .orElse(0);
        return Math.max(1, farthest);
    }

    /**
     * The matrices {@code H00} and {@code H01} of a lead. Hoppings over more cells than a layer has are dropped.
     *
     * @param axis the lattice vector along the lead, from 1 to 3
     * @param cells the cells in a layer
     * @param first the wave number along the first of the other two lattice vectors, in units of its reciprocal one
     * @param second that along the second
     */
    public Map<String, Matrix> lead(int axis, int cells, double first, double second) {
        int range = range(axis);
        double order = (double) cells * orbitals;
        if (cells < 1 || 100 * order * order > Runtime.getRuntime().maxMemory()) {
            throw new IllegalArgumentException("a layer of " + cells + " cells is empty or does not fit in memory");
        }
        List<Double> waveVector = new ArrayList<>(List.of(first, second));
        waveVector.add(axis - 1, 0.0);
        List<Matrix> onward = new ArrayList<>();
        for (int distance = 0; distance <= Math.min(cells, range); distance++) {
            Matrix mean = summed(axis, distance, waveVector)
                    .plus(summed(axis, -distance, waveVector).adjoint())
                    .times(0.5);
            onward.add(mean.imaginary().norm() == 0 ? mean.real() : mean);
        }
        return Map.of("H00", layer(onward, cells, 0), "H01", layer(onward, cells, cells));
    }

    /** The hoppings over that many cells along the axis, with the Bloch phases of their offsets across it. */
    private Matrix summed(int axis, int distance, List<Double> waveVector) {
        Matrix sum = Matrix.zeros(orbitals, orbitals);
        for (Map.Entry<List<Integer>, Matrix> hopping : hoppings.entrySet()) {
            List<Integer> cell = hopping.getKey();
            if (cell.get(axis - 1) == distance) {
                double turns = IntStream.range(0, 3)
                        .mapToDouble(k -> waveVector.get(k) * cell.get(k))
                        .sum();
                Complex phase = new Complex(Math.cos(Math.TAU * turns), Math.sin(Math.TAU * turns));
                sum = sum.plus(hopping.getValue().times(phase));
            }
        }
        return sum;
    }

    private Matrix layer(List<Matrix> onward, int cells, int offset) {
        Matrix layer = Matrix.zeros(0, cells * orbitals);
        for (int i = 0; i < cells; i++) {
            List<Matrix> row = new ArrayList<>();
            for (int j = 0; j < cells; j++) {
                int distance = Math.abs(offset + j - i);
                Matrix block = distance < onward.size() ? onward.get(distance) : Matrix.zeros(orbitals, orbitals);
                row.add(offset + j >= i ? block : block.adjoint());
            }
            layer = layer.above(Matrix.sideBySide(row));
        }
        return layer;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Wannier90 that && orbitals == that.orbitals && hoppings.equals(that.hoppings);
    }

    @Override
    public int hashCode() {
        return Objects.hash(orbitals, hoppings);
    }

    @Override
    public String toString() {
        return "Wannier90 Hamiltonian of " + orbitals + " orbitals in " + hoppings.size() + " cells";
    }
}

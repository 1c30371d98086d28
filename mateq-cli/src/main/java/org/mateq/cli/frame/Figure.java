package org.mateq.cli.frame;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mateq.BadInputException;
import org.mateq.cli.input.Numbers;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.reduction.StateSpace;
import org.mateq.system.LinearSystem;

/**
 * Something that every right answer to a command has in common, whatever basis, order or factors a tool has chosen.
 *
 * @param typed the outputs that may be typed, since they cannot be taken for inputs
 * @param value from one answer, and from ours if that is needed to bring the two into line; empty if outputs are missing
 * @param least a row or a column counts as at least this share of the largest; at 1, only the norm matters
 */
public record Figure(
        String title, List<String> typed, BiFunction<Answer, Answer, Optional<Matrix>> value, double least) {
    /** For entries that keep their digits however small they are, unless they are mere rounding. */
    static final double FINE = 1e-11;

    private static final double USUAL_LEAST = 1e-3;

    /** Up to this order, every row of X is accurate. */
    private static final int SMALL = 40;

    private static final int PROBES = 8;
    private static final int FREQUENCIES = 12;

    /** The outputs of one tool, by name. */
    public interface Answer {
        Optional<StoredMatrix> find(String name);

        default Optional<Matrix> dense(String name) {
            return find(name).map(StoredMatrix::toDense);
        }
    }

    /** Outputs that are unique as they stand. */
    public static List<Figure> named(String... names) {
        return Stream.of(names).map(name -> named(name, USUAL_LEAST)).toList();
    }

    private static Figure named(String name, double least) {
        return new Figure(
                name,
                List.of(name),
                (answer, ours) -> answer.find(name).map(matrix -> like(matrix, ours.find(name))),
                least);
    }

    /** The same figure, for outputs whose small entries are as accurate as the large. */
    public Figure inEveryEntry() {
        return new Figure(title, typed, value, FINE);
    }

    /** A vector may lie either way, and a sparse matrix is seen through probes. */
    private static Matrix like(StoredMatrix matrix, Optional<StoredMatrix> ours) {
        if (ours.filter(SparseMatrix.class::isInstance).isPresent()) {
            return matrix.times(probes(matrix.columns()));
        }
        return matrix.rows() == 1
                        && ours.filter(column -> column.columns() == 1).isPresent()
                ? matrix.toDense().transposed()
                : matrix.toDense();
    }

    /** K, each of whose rows is in the unit of its own input. */
    public static Figure gain() {
        return new Figure(
                "K",
                List.of("K"),
                (answer, ours) -> answer.dense("K")
                        .map(gain -> inUnitsOfInputs(gain, ours.dense("K").orElseThrow())),
                USUAL_LEAST);
    }

    private static Matrix inUnitsOfInputs(Matrix gain, Matrix ours) {
        double[] factors = IntStream.range(0, ours.rows())
                .mapToDouble(i -> reciprocal(ours.rowRange(i, i + 1).maxNorm()))
                .toArray();
        return gain.rows() == ours.rows() ? gain.scaledRows(factors) : gain;
    }

    private static double reciprocal(double size) {
        return size > 0 ? 1 / size : 1;
    }

    /** X, given whole, as {@code Z Z'}, as {@code L D L'} or as {@code U V'}. */
    public static Figure product() {
        return new Figure(
                "X",
                List.of("X", "Z", "L", "D", "U", "V"),
                (answer, ours) ->
                        probed(answer).map(x -> inUnitsOfStates(x, probed(ours).orElseThrow())),
                USUAL_LEAST);
    }

    /** A small X is whole, and each state is measured by the root of its diagonal entry. */
    private static Matrix inUnitsOfStates(Matrix x, Matrix ours) {
        int n = ours.rows();
        if (ours.columns() != n || x.rows() != n || x.columns() != n) {
            return x;
        }
        double largest = Math.sqrt(ours.maxNorm());
        double[] factors = IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt(ours.entry(i, i).abs()))
                .map(root -> reciprocal(root == 0 ? largest : Math.max(root, FINE * largest)))
                .toArray();
        return x.scaled(factors, factors);
    }

    private static Optional<Matrix> probed(Answer answer) {
        return answer.find("X")
                .map(x -> x.times(probes(x.columns())))
                .or(() -> answer.dense("L").flatMap(l -> answer.dense("D").map(d -> probed(l.times(d), l))))
                .or(() -> answer.dense("U").flatMap(u -> answer.dense("V").map(v -> probed(u, v))))
                .or(() -> answer.dense("Z").map(z -> probed(z, z)));
    }

    private static Matrix probed(Matrix left, Matrix right) {
        return left.times(right.adjoint().times(probes(right.rows())));
    }

    private static Matrix probes(int rows) {
        SplittableRandom random = new SplittableRandom(rows);
        return rows <= SMALL ? Matrix.identity(rows) : Matrix.generate(rows, PROBES, (_, _) -> random.nextGaussian());
    }

    /** Eigenvalues in any order. Each of ours is matched with the nearest that is still free. */
    public static Figure spectrum(String name) {
        return new Figure(
                name,
                List.of(name),
                (answer, ours) -> answer.dense(name)
                        .map(values -> matched(values, ours.dense(name).orElse(values))),
                USUAL_LEAST);
    }

    private static Matrix matched(Matrix values, Matrix ours) {
        List<Complex> free = new ArrayList<>();
        values.forEach((_, _, real, imaginary) -> free.add(new Complex(real, imaginary)));
        List<Complex> ordered = new ArrayList<>();
        for (int k = 0; k < ours.rows() && !free.isEmpty(); k++) {
            Complex wanted = ours.entry(k, 0);
            Complex nearest = Collections.min(
                    free,
                    Comparator.comparingDouble(value -> value.minus(wanted).abs()));
            free.remove(nearest);
            ordered.add(nearest);
        }
        ordered.addAll(free);
        return Numbers.column(ordered);
    }

    /** Hankel values, relative to the largest. A tool may leave out the least. */
    public static Figure hankelValues() {
        return new Figure(
                "hsv",
                List.of("hsv"),
                (answer, ours) -> answer.find("hsv")
                        .map(values -> padded(
                                like(values, ours.find("hsv")),
                                ours.dense("hsv").orElseThrow())),
                1);
    }

    private static Matrix padded(Matrix values, Matrix ours) {
        int common = Math.min(values.rows(), ours.rows());
        return values.rowRange(0, common).above(ours.rowRange(common, ours.rows()));
    }

    /** The frequency response of the outputs A, B and C with any D, E and G, or those of A1, B1, C1 and so on. */
    public static Figure response() {
        return new Figure("the response of A, B and C", List.of(), Figure::responses, USUAL_LEAST);
    }

    private static Optional<Matrix> responses(Answer answer, Answer ours) {
        Stream<String> numbers = Stream.iterate(1, mode -> ours.find("A" + mode).isPresent(), mode -> mode + 1)
                .map(String::valueOf);
        List<Matrix> values = new ArrayList<>();
        for (String suffix : Stream.concat(Stream.of(""), numbers).toList()) {
            system(ours, suffix)
                    .map(reference -> reference.naturalFrequencies(FREQUENCIES))
                    .flatMap(frequencies -> system(answer, suffix).map(system -> system.frequencyResponse(frequencies)))
                    .ifPresent(response -> values.addAll(response.values()));
        }
        return values.isEmpty() ? Optional.empty() : Optional.of(Matrix.sideBySide(values));
    }

    private static Optional<StateSpace> system(Answer answer, String suffix) {
        List<StoredMatrix> abc = Stream.of("A", "B", "C")
                .flatMap(name -> answer.find(name + suffix).stream())
                .toList();
        if (abc.size() < 3 || abc.getFirst().rows() == 0) {
            return Optional.empty();
        }
        LinearSystem system = LinearSystem.of(abc.get(0), abc.get(1), abc.get(2));
        system = answer.find("D" + suffix).map(system::withFeedthrough).orElse(system);
        system = answer.find("E" + suffix).map(system::withMass).orElse(system);
        return Optional.of(
                StateSpace.of(answer.find("G").map(system::withConstraint).orElse(system)));
    }

    /** The plane coordinates UV, apart from a shift, a rotation and a scale. */
    public static Figure shape() {
        return new Figure(
                "UV",
                List.of("UV"),
                (answer, ours) ->
                        answer.dense("UV").map(uv -> fitted(uv, ours.dense("UV").orElseThrow())),
                1);
    }

    private static Matrix fitted(Matrix uv, Matrix ours) {
        if (uv.rows() != ours.rows() || uv.columns() != 2) {
            return uv;
        }
        Matrix basis = points(uv).beside(Matrix.generate(uv.rows(), 1, (_, _) -> 1));
        Matrix gram = basis.adjoint().times(basis);
        return gram.singularValues()[1] > 0
                ? basis.times(gram.solve(basis.adjoint().times(points(ours))))
                : points(uv);
    }

    private static Matrix points(Matrix uv) {
        return Matrix.complex(uv.columnRange(0, 1), uv.columnRange(1, 2));
    }

    /** The difference in what must agree, and that in the least entries too. */
    record Distance(double judged, double fine) {}

    /** Empty if either answer lacks this figure. */
    Optional<Distance> distance(Answer given, Answer ours) {
        return value.apply(ours, ours).flatMap(exact -> value.apply(given, ours).map(other -> distance(other, exact)));
    }

    private Distance distance(Matrix other, Matrix exact) {
        if (other.rows() != exact.rows() || other.columns() != exact.columns()) {
            throw new BadInputException(title + " does not have the shape that it has in the answer to these inputs");
        }
        return new Distance(
                Difference.between(other, exact, least), Difference.between(other, exact, least == 1 ? 1 : FINE));
    }
}

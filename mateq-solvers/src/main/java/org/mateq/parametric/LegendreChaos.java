package org.mateq.parametric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/**
 * The orthonormal polynomials, up to a total degree, in independent variables that are uniform on [-1, 1].
 *
 * <p>They are products of Legendre polynomials, ordered by degree and then as a dictionary would: those of 1, x1, x2,
 * x1 x1, x1 x2, x2 x2 and so on.
 */
public final class LegendreChaos {
    private final int variables;
    private final int degree;

    /** Each polynomial by the variables of its leading monomial, ascending and with repeats. */
    private final List<List<Integer>> monomials = new ArrayList<>();

    private LegendreChaos(int variables, int degree) {
        this.variables = variables;
        this.degree = degree;
        monomials.add(List.of());
        for (int next = 0; next < monomials.size() && monomials.get(next).size() < degree; next++) {
            List<Integer> lower = monomials.get(next);
            for (int variable = lower.isEmpty() ? 0 : lower.getLast(); variable < variables; variable++) {
                monomials.add(Stream.concat(lower.stream(), Stream.of(variable)).toList());
            }
        }
    }

    /** The {@code (variables + degree)! / (variables! degree!)} polynomials. */
    public static LegendreChaos of(int variables, int degree) {
        if (variables < 0 || degree < 0) {
            throw new BadInputException(
                    "there are no polynomials of degree " + degree + " in " + variables + " variables");
        }
        double count = 1;
        for (int k = 1; k <= Math.min(variables, degree) && count < 1e15; k++) {
            count *= 1 + (double) Math.max(variables, degree) / k;
        }
        Require.memory(count * (40 + 4.0 * degree), "a basis of degree " + degree + " in " + variables + " variables");
        return new LegendreChaos(variables, degree);
    }

    /** The number of polynomials. */
    public int size() {
        return monomials.size();
    }

    /** A row for each polynomial, with its degree in each variable. */
    public SparseMatrix degrees() {
        SparseMatrix.Builder degrees = SparseMatrix.builder(size(), variables);
        for (int row = 0; row < size(); row++) {
            for (int variable : monomials.get(row)) {
                degrees.add(row, variable, 1);
            }
        }
        return degrees.build();
    }

    /** G0, which is I, and for each variable the expectations of its product with any two polynomials. */
    public List<SparseMatrix> matrices() {
        List<SparseMatrix.Builder> builders = Stream.generate(() -> SparseMatrix.builder(size(), size()))
                .limit(variables)
                .toList();
        Map<List<Integer>, Integer> places = new HashMap<>();
        monomials.forEach(monomial -> places.put(monomial, places.size()));
        degrees().forEach((row, variable, power, _) -> {
            List<Integer> lower = new ArrayList<>(monomials.get(row));
            lower.remove(Integer.valueOf(variable));
            int column = places.getOrDefault(lower, 0);
            builders.get(variable).add(row, column, link(power)).add(column, row, link(power));
        });
        return Stream.concat(
                        Stream.of(SparseMatrix.identity(size())),
                        builders.stream().map(SparseMatrix.Builder::build))
                .toList();
    }

    /** The column of all polynomials at one point. Its product with {@code V W'} is the solution there. */
    public Matrix valuesAt(double... point) {
        if (point.length != variables) {
            throw new BadInputException("the point has " + point.length + " coordinates, not " + variables);
        }
        double[][] legendre = new double[variables][degree + 1];
        for (int i = 0; i < variables; i++) {
            legendre[i][0] = 1;
            for (int k = 1; k <= degree; k++) {
                double earlier = k == 1 ? 0 : link(k - 1) * legendre[i][k - 2];
                legendre[i][k] = (point[i] * legendre[i][k - 1] - earlier) / link(k);
            }
        }
        return Matrix.generate(
                size(),
                1,
                (row, _) -> monomials.get(row).stream()
                        .distinct()
                        .mapToDouble(i -> legendre[i][Collections.frequency(monomials.get(row), i)])
                        .reduce(1, (product, factor) -> product * factor));
    }

    /** The coefficient between degrees k - 1 and k in the three-term recurrence. */
    private static double link(double k) {
        return k / Math.sqrt(4 * k * k - 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LegendreChaos that && variables == that.variables && degree == that.degree;
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, degree);
    }

    @Override
    public String toString() {
        return "LegendreChaos[variables=" + variables + ", degree=" + degree + "]";
    }
}

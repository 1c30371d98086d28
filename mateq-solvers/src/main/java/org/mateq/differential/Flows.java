package org.mateq.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mateq.internal.Entries;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.GaussPoint;
import org.mateq.linalg.dense.Svd;

/** The solutions, over a time t, of the equations that keep only some terms of the right side. */
final class Flows {
    private static final List<GaussPoint> RULE = GaussPoint.rule(8);
    private static final int KEPT_INTEGRALS = 40;

    private final Generator generator;
    private final Exponential exponential;
    private final Matrix source;
    private final Matrix inputs;
    private final List<SparseMatrix> noise;
    private final double truncation;
    private final Map<Double, Matrix> integrals = new HashMap<>();

    Flows(DifferentialProblem problem, Generator generator, Exponential exponential, double truncation) {
        this.truncation = truncation;
        this.generator = generator;
        this.exponential = exponential;
        source = generator.solveMass(problem.source());
        inputs = problem.scaledInputs();
        noise = problem.terms();
    }

    /** Flow 1. An error in a short column hardly shows in X, so such columns need far fewer terms. */
    Matrix linear(Matrix z, double t) {
        double[] lengths = Entries.columnNorms(z);
        double longest = Arrays.stream(lengths).max().orElse(0);
        Factors.requireFinite(longest * longest);
        if (longest == 0) {
            return z;
        }
        double[] tolerances = Arrays.stream(lengths)
                .map(length -> Math.min(0.1 * truncation * longest * (longest / length), 1e-3 * length))
                .toArray();
        return exponential.apply(z, t, tolerances);
    }

    /** Flow 2. */
    Matrix constant(Matrix z, double t) {
        return compressed(z.beside(source.times(Math.sqrt(t))));
    }

    /** Flows 1 and 2 together. */
    Matrix affine(Matrix z, double t) {
        return compressed(linear(z, t).beside(integral(t)));
    }

    /** Flow 3: {@code Z (I + t G G')^(-1/2)} for {@code G = Z'B}. The symmetric root keeps short columns short. */
    Matrix quadratic(Matrix z, double t) {
        if (z.columns() == 0) {
            return z;
        }
        Matrix g = z.adjoint().times(inputs);
        Factors.requireFinite(g.norm());
        Svd svd = Svd.of(g);
        double[] shrinkage = Arrays.stream(svd.values())
                .map(value -> Math.expm1(-0.5 * Math.log1p(t * value * value)))
                .toArray();
        return z.plusProduct(z.times(svd.u().scaledColumns(shrinkage)), svd.u().adjoint());
    }

    /** Flow 4, by its Taylor polynomial of the given order. */
    Matrix stochastic(Matrix z, double t, int order) {
        Matrix sum = z;
        Matrix term = z;
        for (int k = 1; k <= order; k++) {
            Matrix last = term;
            Matrix images = Matrix.sideBySide(
                    noise.stream().map(n -> n.adjointTimes(last)).toList());
            term = generator.solveMass(images).times(Math.sqrt(t / k));
            term = noise.size() > 1 ? compressed(term) : term;
            sum = sum.beside(term);
        }
        return compressed(sum);
    }

    /** A factor of flows 1 and 2 from zero. Quadrature fails on a stiff interval, so a short one is doubled. */
    private Matrix integral(double t) {
        Matrix known = integrals.get(t);
        if (known != null) {
            return known;
        }
        Matrix value = t * generator.bounds().radius() <= 1 ? quadrature(t) : affine(integral(t / 2), t / 2);
        if (integrals.size() >= KEPT_INTEGRALS) {
            integrals.clear();
        }
        integrals.put(t, value);
        return value;
    }

    private Matrix quadrature(double t) {
        List<Matrix> blocks = new ArrayList<>();
        for (GaussPoint point : RULE) {
            blocks.add(linear(source.times(Math.sqrt(point.weight() * t)), t * point.node()));
        }
        return compressed(Matrix.sideBySide(blocks));
    }

    private Matrix compressed(Matrix z) {
        Factors.requireFinite(z.dot(z));
        return SignedFactor.of(z).compressed(0, truncation).z();
    }
}

package org.mateq.internal.pattern;

import org.mateq.internal.Monitor;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;

/** Minimizes the norm of {@code P - L(X)} over the X on a symmetric pattern, without forming the Kronecker matrix. */
public final class PatternFit {
    private static final int MOST_STEPS = 4000;
    private static final double ARMIJO_SHARE = 1e-4;

    private final PatternEquation equation;
    private final SparseMatrix pattern;
    private final boolean gradientOnly;
    private final Monitor monitor;
    private final Compressed a;
    private final Compressed adjointOfA;
    private final Compressed e;
    private final Compressed adjointOfE;
    /** Work space on the pattern of {@code X E}. */
    private final Compressed half;
    /** {@code L} of the last direction, on the pattern of the residual. */
    private final Compressed image;

    private final Compressed residual;
    private final Compressed gradient;
    private final int[] imageMirrors;
    private final int[] gradientMirrors;

    public PatternFit(PatternEquation equation, SparseMatrix pattern, boolean gradientOnly, Monitor monitor) {
        this.equation = equation;
        this.pattern = pattern;
        this.monitor = monitor;
        this.gradientOnly = gradientOnly;
        a = Storage.view(equation.a());
        adjointOfA = a.transposed();
        e = Storage.view(equation.e());
        adjointOfE = e.transposed();
        gradient = Patterns.blank(Storage.view(pattern));
        half = Patterns.blank(Patterns.structure(gradient, e));
        SparseMatrix reach = Storage.adopt(Patterns.blank(Patterns.structure(adjointOfA, half)));
        residual = Storage.view(Patterns.plusTranspose(reach.plus(0.5, equation.p())));
        image = Patterns.blank(residual);
        imageMirrors = Patterns.mirrors(image);
        gradientMirrors = Patterns.mirrors(gradient);
    }

    public static String name(boolean gradientOnly) {
        return gradientOnly ? "gradient" : "cgls";
    }

    /** Where the method begins when nothing better is known. */
    public SparseMatrix start() {
        SparseMatrix zero = SparseMatrix.builder(a.rows(), a.rows()).build();
        return gradientOnly ? FaberStart.of(equation, pattern).orElse(zero) : zero;
    }

    /** Iterates until the gradient has fallen by the given factor or is near rounding. A fit can be solved only once. */
    public SparseMatrix solve(SparseMatrix start, double reduction) {
        Compressed x = Storage.view(Patterns.restricted(start, pattern));
        double floor = (gradientOnly ? 1e-18 : 1e-24) * descend();
        apply(x);
        addMultiple(residual.values(), -1, image.values());
        double slope = descend();
        double target = Math.max(floor, reduction * reduction * slope);
        Compressed direction = gradient.withValues(gradient.values().clone(), false);
        int limit = monitor.maxIterations(MOST_STEPS);
        for (int step = 0; step < limit && slope > target; step++) {
            Parallel.stopIfInterrupted();
            apply(direction);
            double exact = slope / squares(image.values());
            double length = gradientOnly ? armijo(exact) : exact;
            addMultiple(x.values(), length, direction.values());
            addMultiple(residual.values(), -length, image.values());
            double next = descend();
            turn(direction.values(), gradientOnly ? 0 : next / slope, gradient.values());
            slope = next;
        }
        if (!Double.isFinite(slope)) {
            throw new Breakdown("the least-squares fit overflowed");
        }
        if (slope > target) {
            monitor.warn("a least-squares fit was stopped after " + limit + " steps");
        }
        return Storage.adopt(x);
    }

    /** The objective is a parabola, so Armijo's rule is the longest power of 2 short of twice the exact step. */
    private static double armijo(double exact) {
        return Math.scalb(1.0, Math.getExponent(2 * (1 - ARMIJO_SHARE) * exact));
    }

    private void apply(Compressed x) {
        Patterns.multiplyInto(x, e, half);
        Patterns.multiplyInto(adjointOfA, half, image);
        addMirror(image.values(), imageMirrors);
    }

    /** Finds the direction of steepest descent on the pattern, and returns its squared norm. */
    private double descend() {
        Patterns.multiplyAdjointInto(adjointOfA, residual, half);
        Patterns.multiplyInto(half, adjointOfE, gradient);
        addMirror(gradient.values(), gradientMirrors);
        return squares(gradient.values());
    }

    private static void addMirror(double[] values, int[] mirrors) {
        // Each pair belongs to its first entry, so the pieces never touch the same one.
        Parallel.forRanges(values.length, 1 << 15, (from, to) -> {
            for (int k = from; k < to; k++) {
                if (mirrors[k] >= k) {
                    values[k] += values[mirrors[k]];
                    values[mirrors[k]] = values[k];
                }
            }
        });
    }

    private static double squares(double[] values) {
        return Vectors.dot(values, values);
    }

    private static void addMultiple(double[] y, double factor, double[] x) {
        for (int k = 0; k < y.length; k++) {
            y[k] += factor * x[k];
        }
    }

    private static void turn(double[] direction, double memory, double[] descent) {
        for (int k = 0; k < direction.length; k++) {
            direction[k] = descent[k] + memory * direction[k];
        }
    }
}

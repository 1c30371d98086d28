package org.mateq.reduction;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;
import org.mateq.system.LinearSystem;

/** {@code x' = A x + B u, y = C x + D u}: the balanced stable states first, and then those that were not stable. */
public final class ReducedModel implements Solution {
    private final Summand part;
    private final Matrix d;
    private final double[] hankelValues;
    private final double errorBound;
    private final int unstableOrder;
    private final Report report;

    ReducedModel(Summand part, Matrix d, double[] hankelValues, double errorBound, int unstableOrder, Report report) {
        this.part = part;
        this.d = d;
        this.hankelValues = hankelValues;
        this.errorBound = errorBound;
        this.unstableOrder = unstableOrder;
        this.report = report;
    }

    /** The number of states, which may be 0. */
    public int order() {
        return part.order();
    }

    /** How many of the states were kept because they are not stable. */
    public int unstableOrder() {
        return unstableOrder;
    }

    /** The model as a system, which any control solver takes. */
    public LinearSystem system() {
        return LinearSystem.of(a(), b(), c()).withFeedthrough(d);
    }

    /** The matrix A. */
    public Matrix a() {
        return part.a();
    }

    /** The matrix B. */
    public Matrix b() {
        return part.b();
    }

    /** The matrix C. */
    public Matrix c() {
        return part.c();
    }

    /** The matrix D, which includes the feedthrough of any algebraic equations. */
    public Matrix d() {
        return d;
    }

    /** The Hankel singular values of the stable part of the full system, descending. */
    public double[] hankelValues() {
        return hankelValues.clone();
    }

    /** Twice the sum of the values that were cut off, which bounds the error of the response at every frequency. */
    public double responseBound() {
        return errorBound;
    }

    /**
     * The bound on the error of the response.
     *
     * @deprecated use {@link #responseBound}
     */
    @Deprecated
    public double errorBound() {
        return responseBound();
    }

    /** The transfer function at one frequency, in radians per unit of time. */
    public Matrix responseAt(double frequency) {
        return part.responseAt(frequency).plus(d);
    }

    /** Its residual is the larger of those of the two Lyapunov equations, and its error estimate that of the Hankel
     * values, relative to the largest. What the truncation itself loses is the {@link #responseBound}. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("order", order())
                .with("hsv", hankelValues())
                .toString();
    }
}

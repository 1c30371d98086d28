package org.mateq.transport;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;

/** The checked solution of an {@link HEquation}. On n midpoints it is within O(1/n^2) of the continuous one. */
public final class HFunction implements Solution {
    private static final int HIGHEST_MOMENT = 1000;

    private final double albedo;
    private final Quadrature rule;
    private final double[] values;
    private final Report report;

    HFunction(double albedo, Quadrature rule, double[] values, Report report) {
        this.albedo = albedo;
        this.rule = rule;
        this.values = values;
        this.report = report;
    }

    /** H at any finite mu from 0 up, also beyond 1. Each call takes one pass over the nodes. */
    public double at(double mu) {
        if (!(mu >= 0 && Double.isFinite(mu))) {
            throw new BadInputException("mu must be finite and not negative, but is " + mu);
        }
        double[] nodes = rule.nodes();
        double[] integrand = new double[values.length];
        Arrays.setAll(integrand, i -> nodes[i] * values[i] / (mu + nodes[i]));
        return mu == 0 ? 1 : 1 / (Math.sqrt(1 - albedo) + albedo / 2 * rule.integral(integrand));
    }

    /** The integral of {@code mu^order H(mu)} over [0, 1], for an order from 0 to 1000. */
    public double moment(int order) {
        if (order < 0 || order > HIGHEST_MOMENT) {
            throw new BadInputException(
                    "the order of a moment must be from 0 to " + HIGHEST_MOMENT + ", but is " + order);
        }
        double[] integrand = new double[values.length];
        Arrays.setAll(integrand, i -> Math.pow(rule.nodes()[i], order) * values[i]);
        return rule.integral(integrand);
    }

    /** The points at which the equation was solved, ascending. */
    public double[] nodes() {
        return rule.nodes().clone();
    }

    /** H at those points. */
    public double[] values() {
        return values.clone();
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("H", values()).toString();
    }
}

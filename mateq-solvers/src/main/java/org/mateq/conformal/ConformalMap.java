package org.mateq.conformal;

import java.util.Arrays;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked solution of a {@link Flattening}. */
public final class ConformalMap implements Solution {
    private final Matrix uv;
    private final double lambda;
    private final Distortion distortion;
    private final int[] boundary;
    private final int holes;
    private final Report report;

    ConformalMap(Matrix uv, double lambda, Distortion distortion, int[] boundary, int holes, Report report) {
        this.uv = uv;
        this.lambda = lambda;
        this.distortion = distortion;
        this.boundary = boundary;
        this.holes = holes;
        this.report = report;
    }

    /**
     * A row {@code (u, v)} for each vertex. The outer loop has mean 0 and norm 1, and the first of its vertices that is
     * not near the origin lies on the positive u axis. A vertex that no triangle uses is at the origin.
     */
    public Matrix uv() {
        return uv;
    }

    /** The eigenvalue, which is twice the conformal energy of the map and 0 if the map is exactly conformal. */
    public double lambda() {
        return lambda;
    }

    /** For each triangle, the ratio of the singular values of the Jacobian; 1 means that its angles are kept. */
    public double[] distortion() {
        return distortion.ratios();
    }

    /** The mean of the distortion, weighted by area on the surface. */
    public double meanDistortion() {
        return distortion.mean();
    }

    /** The largest distortion. */
    public double maxDistortion() {
        return Arrays.stream(distortion.ratios()).max().orElseThrow();
    }

    /** How many triangles the map turns over or collapses. */
    public int flippedTriangles() {
        return distortion.flipped();
    }

    /** The vertices of the outer loop, ascending. */
    public int[] boundary() {
        return boundary.clone();
    }

    /** The number of other boundary loops. */
    public int holes() {
        return holes;
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("UV", uv())
                .with("meanDistortion", meanDistortion())
                .toString();
    }
}

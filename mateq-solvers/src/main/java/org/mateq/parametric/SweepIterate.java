package org.mateq.parametric;

import org.mateq.linalg.kernel.Vectors;

/** An X with the relative residual of each sample. */
@SuppressWarnings("ArrayRecordComponent")
record SweepIterate(Factors x, SampleResiduals check, double[] residuals) {

    static SweepIterate of(AffineFamily family, Factors b, Factors x) {
        return of(new SampleResiduals(family, b, x.left()), x);
    }

    static SweepIterate of(SampleResiduals check, Factors x) {
        return new SweepIterate(x, check, check.of(x.right()));
    }

    double worst() {
        return Vectors.largest(residuals);
    }

    int worstSample() {
        return SampleResiduals.worst(residuals, 1)[0];
    }

    /** The root mean square. */
    double typical() {
        return Vectors.norm(residuals) / Math.sqrt(residuals.length);
    }

    /** The fewest leading pairs that meet a tolerance which all of them meet. */
    SweepIterate shortest(double tolerance) {
        return of(check, x.shortest(leading -> of(check, leading).worst() <= tolerance));
    }
}

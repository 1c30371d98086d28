package org.mateq.parametric;

/** Bi-CGstab on truncated matrices. The recurrence for the residual would drift, so it is recomputed in each step. */
final class TruncatedBiCgStab {
    private TruncatedBiCgStab() {}

    /** The first residual serves as the shadow. A breakdown ends the cycle, and the next one has a new shadow. */
    static Factors cycle(TruncatedSystem system, Factors shadow, int steps) {
        Factors y = shadow.range(0, 0);
        Factors residual = shadow;
        Factors direction = residual;
        double product = shadow.dot(residual);
        for (int i = 1; i <= steps; i++) {
            Factors image = system.truncate(system.image(direction));
            double alpha = product / shadow.dot(image);
            if (!Double.isFinite(alpha)) {
                break;
            }
            Factors half = residual.plus(-alpha, image);
            Factors halfImage = system.truncate(system.image(half));
            double omega = halfImage.rank() == 0 ? 0 : halfImage.dot(half) / halfImage.dot(halfImage);
            y = system.truncate(y.plus(alpha, direction).plus(omega, half));
            if (omega == 0 || i == steps) {
                break;
            }
            residual = system.truncate(shadow.plus(-1, system.image(y)));
            double nextProduct = shadow.dot(residual);
            if (nextProduct == 0) {
                break;
            }
            double beta = nextProduct / product * alpha / omega;
            direction = system.truncate(residual.plus(beta, direction).plus(-beta * omega, image));
            product = nextProduct;
        }
        return y;
    }
}

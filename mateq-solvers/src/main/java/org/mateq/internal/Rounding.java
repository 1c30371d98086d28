package org.mateq.internal;

import java.util.Locale;
import org.mateq.linalg.Complex;

/** What rounding allows, and how to speak of it. */
public final class Rounding {
    public static final double EPSILON = 0x1p-52;

    /** Half the digits: the largest relative residual that is still called a solution. */
    public static final double USABLE_RESIDUAL = 1e-8;

    /** The largest relative error that the user is not warned of. */
    public static final double TOLERABLE_ERROR = 1e-6;

    private Rounding() {}

    /** The relative residual beyond which refining a dense solution is not worth the work. */
    public static double target(int order) {
        return EPSILON * (2 + Math.min(order, 1000) / 4.0);
    }

    /** The ratio of two norms, where nothing over nothing is 0 and an overflow is NaN. */
    public static double ratio(double part, double whole) {
        if (!Double.isFinite(whole)) {
            return Double.NaN;
        }
        return part == 0 ? 0 : part / whole;
    }

    /** The residual in the user's units, unless that of the scaled equations shows it to be mere rounding. */
    public static double excused(double usersResidual, double scaledResidual) {
        return scaledResidual <= 1e-12 ? Math.min(usersResidual, scaledResidual) : usersResidual;
    }

    /** The largest error over its size, where no size counts as less than the least. */
    public static double worstRatio(double[] errors, double[] sizes, double least) {
        double worst = 0;
        for (int i = 0; i < errors.length; i++) {
            worst = Math.max(worst, ratio(errors[i], Math.max(sizes[i], least)));
        }
        return worst;
    }

    public static String twoDigits(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }

    /** A computed eigenvalue without the parts that are mere rounding at this scale. */
    public static Complex tidy(Complex value, double scale) {
        double noise = 16 * EPSILON * scale;
        return new Complex(
                Math.abs(value.real()) <= noise ? 0 : value.real(),
                Math.abs(value.imaginary()) <= noise ? 0 : value.imaginary());
    }
}

package org.mateq.internal.loop;

import java.util.List;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/**
 * What a method found, for inputs that are scaled so that R is I.
 *
 * @param error the method's own measure of convergence
 */
public record Gain(Matrix k, List<Complex> poles, double error) {

    public Gain(Matrix k, double error) {
        this(k, List.of(), error);
    }

    public static double change(Matrix k, Matrix before) {
        return Rounding.ratio(k.minus(before).norm(), Math.max(k.norm(), before.norm()));
    }
}

package org.mateq.conformal;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** How far a map is from conformal: on each triangle, the ratio of the singular values of its Jacobian. */
final class Distortion {
    private final double[] ratios;
    private final double mean;
    private int flipped;
    private int firstFlipped;

    Distortion(Surface surface, Matrix uv) {
        ratios = new double[surface.triangleCount()];
        double[] coordinates = uv.toColumnMajor();
        double weighted = 0;
        double area = 0;
        for (int triangle = 0; triangle < ratios.length; triangle++) {
            Surface.Shape shape = surface.shape(triangle);
            Complex origin = point(coordinates, surface.tail(3 * triangle));
            Complex base = point(coordinates, surface.tail(3 * triangle + 1)).minus(origin);
            Complex apex = point(coordinates, surface.tail(3 * triangle + 2)).minus(origin);
            // The map is a z + b conj(z), whose singular values are |a| + |b| and ||a| - |b||.
            double a = base.times(shape.apex().conjugate())
                    .minus(apex.times(shape.base()))
                    .abs();
            double b = base.times(shape.apex()).minus(apex.times(shape.base())).abs();
            ratios[triangle] = a == b ? Double.POSITIVE_INFINITY : (a + b) / Math.abs(a - b);
            if (b >= a && flipped++ == 0) {
                firstFlipped = triangle;
            }
            weighted += shape.area() * ratios[triangle];
            area += shape.area();
        }
        mean = weighted / area;
    }

    private static Complex point(double[] coordinates, int vertex) {
        return new Complex(coordinates[vertex], coordinates[vertex + coordinates.length / 2]);
    }

    double[] ratios() {
        return ratios.clone();
    }

    double mean() {
        return mean;
    }

    int flipped() {
        return flipped;
    }

    int firstFlipped() {
        return firstFlipped;
    }
}

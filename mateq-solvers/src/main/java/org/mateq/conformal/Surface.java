package org.mateq.conformal;

import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * Triangles in space, none of them degenerate. Corner {@code 3t + k} is the k-th of triangle t, and also names the
 * directed edge from there to the next corner.
 */
final class Surface {
    private final int vertexCount;
    private final int[] corners;

    /** All x, then all y, then all z, scaled so that no square overflows. */
    private final double[] coordinates;

    /** A triangle laid in the plane, with its corners at 0, {@code base} and {@code apex}, counter-clockwise. */
    record Shape(double base, Complex apex) {
        double area() {
            return base * apex.imaginary() / 2;
        }

        /** Of the angle that faces the edge from corner k to the next. */
        double cotangentOpposite(int k) {
            double x = apex.real();
            double y = apex.imaginary();
            return switch (k) {
                case 0 -> (y * y - x * (base - x)) / (base * y);
                case 1 -> x / y;
                default -> (base - x) / y;
            };
        }
    }

    Surface(StoredMatrix vertices, int[][] triangles) {
        if (triangles.length == 0) {
            throw new BadInputException("the mesh has no triangles");
        }
        if (vertices.isComplex() || vertices.columns() < 2 || vertices.columns() > 3) {
            throw new BadInputException("V must have a row of 2 or 3 real coordinates for each vertex");
        }
        vertexCount = vertices.rows();
        Matrix given = Require.dense("V", vertices);
        Matrix scaled = given.times(Math.scalb(1.0, -Math.getExponent(given.maxNorm())));
        coordinates =
                scaled.beside(Matrix.zeros(vertexCount, 3 - given.columns())).toColumnMajor();
        corners = new int[3 * triangles.length];
        for (int t = 0; t < triangles.length; t++) {
            adopt(t, triangles[t]);
        }
    }

    private void adopt(int t, int[] triangle) {
        if (triangle.length != 3) {
            throw new BadInputException("triangle " + (t + 1) + " has " + triangle.length + " corners");
        }
        for (int k = 0; k < 3; k++) {
            if (triangle[k] < 0 || triangle[k] >= vertexCount) {
                throw new BadInputException("triangle " + (t + 1) + " uses vertex " + (triangle[k] + 1L)
                        + ", but the vertices are 1 to " + vertexCount);
            }
            corners[3 * t + k] = triangle[k];
        }
        Shape shape = shape(t);
        double extent = Math.max(shape.base, Math.abs(shape.apex.real()));
        if (!(shape.area() > Rounding.EPSILON * extent * extent)) {
            throw new BadInputException("triangle " + (t + 1) + " has no area: its vertices " + (triangle[0] + 1) + ", "
                    + (triangle[1] + 1) + " and " + (triangle[2] + 1) + " lie on a line");
        }
    }

    int vertexCount() {
        return vertexCount;
    }

    int triangleCount() {
        return corners.length / 3;
    }

    int edgeCount() {
        return corners.length;
    }

    static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    static int previous(int edge) {
        return edge % 3 == 0 ? edge + 2 : edge - 1;
    }

    int tail(int edge) {
        return corners[edge];
    }

    int head(int edge) {
        return corners[next(edge)];
    }

    double length(int edge) {
        return along(edge).length();
    }

    Shape shape(int triangle) {
        Direction base = along(3 * triangle);
        Direction back = along(3 * triangle + 2);
        double length = base.length();
        return new Shape(
                length, new Complex(-base.dot(back) / length, base.cross(back).length() / length));
    }

    private Direction along(int edge) {
        int from = tail(edge);
        int to = head(edge);
        return new Direction(
                coordinates[to] - coordinates[from],
                coordinates[to + vertexCount] - coordinates[from + vertexCount],
                coordinates[to + 2 * vertexCount] - coordinates[from + 2 * vertexCount]);
    }

    private record Direction(double x, double y, double z) {
        double dot(Direction other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Direction cross(Direction other) {
            return new Direction(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
        }

        double length() {
            return Math.sqrt(dot(this));
        }
    }
}

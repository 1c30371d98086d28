package org.mateq.models;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The squares of a grid that lie in a domain, each cut into four triangles at its centre. */
final class CrissCrossMesh {
    private static final double ROUNDING = 1e-9;

    private final List<Triangle> triangles = new ArrayList<>();
    private final Predicate<Point> domain;
    private final double side;

    record Point(double x, double y) {
        Point plus(double factor, Point step) {
            return new Point(x + factor * step.x, y + factor * step.y);
        }

        /** Whether it lies in the closed rectangle, which may be a mere line. */
        boolean isIn(double left, double right, double bottom, double top) {
            return x > left - ROUNDING && x < right + ROUNDING && y > bottom - ROUNDING && y < top + ROUNDING;
        }
    }

    /** Anticlockwise. The base from a to b is a side of the square, and c is its centre. */
    record Triangle(Point a, Point b, Point c) {
        double area() {
            return ((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)) / 2;
        }

        /** The point with these barycentric coordinates. */
        Point at(double... shares) {
            return new Point(0, 0).plus(shares[0], a).plus(shares[1], b).plus(shares[2], c);
        }

        double[] sharesOf(Point p) {
            return new double[] {
                new Triangle(p, b, c).area() / area(),
                new Triangle(a, p, c).area() / area(),
                new Triangle(a, b, p).area() / area()
            };
        }

        /** The gradients of the barycentric coordinates. */
        Point[] gradients() {
            double twice = 2 * area();
            return new Point[] {
                new Point((b.y - c.y) / twice, (c.x - b.x) / twice),
                new Point((c.y - a.y) / twice, (a.x - c.x) / twice),
                new Point((a.y - b.y) / twice, (b.x - a.x) / twice)
            };
        }

        double baseLength() {
            return Math.hypot(b.x - a.x, b.y - a.y);
        }

        /** The outward unit normal of the base. */
        Point normal() {
            return new Point((b.y - a.y) / baseLength(), (a.x - b.x) / baseLength());
        }
    }

    /** The domain is asked about the centres of squares, and must lie within the grid. */
    CrissCrossMesh(Point corner, double side, int across, int up, Predicate<Point> domain) {
        this.domain = domain;
        this.side = side;
        for (int j = 0; j < up; j++) {
            for (int i = 0; i < across; i++) {
                Point centre = corner.plus(side, new Point(i + 0.5, j + 0.5));
                if (domain.test(centre)) {
                    addSquare(centre);
                }
            }
        }
    }

    private void addSquare(Point centre) {
        Point toCorner = new Point(-side / 2, -side / 2);
        for (int k = 0; k < 4; k++) {
            Point toNext = new Point(-toCorner.y, toCorner.x);
            triangles.add(new Triangle(centre.plus(1, toCorner), centre.plus(1, toNext), centre));
            toCorner = toNext;
        }
    }

    int size() {
        return triangles.size();
    }

    Triangle triangle(int index) {
        return triangles.get(index);
    }

    /** A number that tells apart all corners and midpoints of edges, whatever their rounding. */
    long keyOf(Point p) {
        Point origin = triangles.getFirst().a;
        return Math.round(4 * (p.x - origin.x) / side) * 1_000_003 + Math.round(4 * (p.y - origin.y) / side);
    }

    /** The triangles whose base lies on the boundary and has its midpoint in the given part. */
    int[] boundary(Predicate<Point> part) {
        return IntStream.range(0, size())
                .filter(index -> !domain.test(triangle(index).at(1, 1, -1)))
                .filter(index -> part.test(triangle(index).at(0.5, 0.5, 0)))
                .toArray();
    }

    /** A triangle that holds the point. */
    int locate(Point p) {
        return IntStream.range(0, size())
                .filter(index -> {
                    double[] shares = triangle(index).sharesOf(p);
                    return Math.min(shares[0], Math.min(shares[1], shares[2])) > -ROUNDING;
                })
                .findFirst()
                .orElseThrow();
    }
}

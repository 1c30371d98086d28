package org.mateq.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** Cuts a nearly planar polygon into triangles that keep its orientation. A fan would fold a concave one over. */
final class EarClipping {
    static final int MOST_CORNERS = 2_000;

    /** A corner that turns by less than this share of the polygon's area is straight. */
    private static final double STRAIGHT = 1e-12;

    private record Point(int vertex, double x, double y) {}

    private final List<Point> ring = new ArrayList<>();
    private final double leastTurn;

    /** Looks along the axis from which the polygon seems largest, from the side where it runs counter-clockwise. */
    private EarClipping(int[] polygon, double[] points) {
        double largest = 0;
        for (int axis = 0; axis < 3; axis++) {
            List<Point> seen = new ArrayList<>();
            for (int vertex : polygon) {
                seen.add(new Point(vertex, points[3 * vertex + axis], points[3 * vertex + (axis + 1) % 3]));
            }
            double area = 0;
            for (int k = 2; k < seen.size(); k++) {
                area += turn(seen.getFirst(), seen.get(k - 1), seen.get(k));
            }
            if (axis == 0 || Math.abs(area) > largest) {
                largest = Math.abs(area);
                ring.clear();
                for (Point point : seen) {
                    ring.add(area < 0 ? new Point(point.vertex, point.y, point.x) : point);
                }
            }
        }
        leastTurn = STRAIGHT * largest;
    }

    /** Passes on three vertices for each triangle. The points are three coordinates for each vertex. */
    static void triangulate(int[] polygon, double[] points, IntConsumer corners) {
        if (polygon.length == 3) {
            Arrays.stream(polygon).forEach(corners);
        } else {
            new EarClipping(polygon, points).clip(corners);
        }
    }

    private void clip(IntConsumer corners) {
        int tip = 1;
        int misses = 0;
        while (ring.size() >= 3) {
            // A polygon that crosses itself may have no ear, and the rest of it becomes a fan.
            boolean hopeless = misses > ring.size();
            if (hopeless || ring.size() == 3 || isEar(tip)) {
                for (int k = tip - 1; k <= tip + 1; k++) {
                    corners.accept(at(k).vertex);
                }
                ring.remove(tip);
                misses = hopeless ? misses : 0;
            } else {
                misses++;
                tip++;
            }
            tip %= ring.size();
        }
    }

    private boolean isEar(int tip) {
        Point a = at(tip - 1);
        Point b = at(tip);
        Point c = at(tip + 1);
        if (turn(a, b, c) <= leastTurn) {
            return false;
        }
        for (int k = tip + 2; k < tip - 1 + ring.size(); k++) {
            Point p = at(k);
            if (turn(a, b, p) >= -leastTurn && turn(b, c, p) >= -leastTurn && turn(c, a, p) >= -leastTurn) {
                return false;
            }
        }
        return true;
    }

    private Point at(int k) {
        return ring.get(Math.floorMod(k, ring.size()));
    }

    /** Twice the signed area. */
    private static double turn(Point a, Point b, Point c) {
        return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    }
}

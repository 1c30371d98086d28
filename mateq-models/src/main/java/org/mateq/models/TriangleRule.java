package org.mateq.models;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.GaussPoint;
import org.mateq.models.CrissCrossMesh.Point;
import org.mateq.models.CrissCrossMesh.Triangle;
import org.mateq.models.LagrangeSpace.Local;

/** Gauss quadrature over the triangles of a mesh or over some of its boundary, and the matrices that it assembles. */
final class TriangleRule {
    private final CrissCrossMesh mesh;
    private final int[] triangles;
    private final List<Node> nodes;
    private final ToDoubleFunction<Triangle> measure;

    /** A place in a triangle, by its barycentric coordinates. */
    @SuppressWarnings("ArrayRecordComponent")
    record Site(int index, Triangle triangle, double[] shares, double weight) {
        Point point() {
            return triangle.at(shares);
        }
    }

    /** The integrand of a bilinear form at one site. */
    interface Integrand {
        double of(Local test, Local trial);
    }

    /** A bilinear form, whose coefficients are worked out once for each site. */
    interface Form {
        Integrand at(Site site);
    }

    /** A share s of the way along the base and t of the way from there to the tip. The weights sum to 1. */
    private record Node(double s, double t, double weight) {}

    private TriangleRule(CrissCrossMesh mesh, int[] triangles, List<Node> nodes, ToDoubleFunction<Triangle> measure) {
        this.mesh = mesh;
        this.triangles = triangles;
        this.nodes = nodes;
        this.measure = measure;
    }

    /** Exact up to that degree: a square's k x k rule, collapsed to the triangle, has the degree 2k - 2. */
    static TriangleRule overDomain(CrissCrossMesh mesh, int degree) {
        List<Node> line = gauss(Math.ceilDiv(degree, 2) + 1);
        List<Node> nodes = new ArrayList<>();
        for (Node along : line) {
            for (Node up : line) {
                nodes.add(new Node(along.s, up.s, 2 * (1 - up.s) * along.weight * up.weight));
            }
        }
        return new TriangleRule(mesh, IntStream.range(0, mesh.size()).toArray(), nodes, Triangle::area);
    }

    /** Over the bases of these triangles, and exact up to degree 5. */
    static TriangleRule overBoundary(CrissCrossMesh mesh, int[] triangles) {
        return new TriangleRule(mesh, triangles, gauss(3), Triangle::baseLength);
    }

    private static List<Node> gauss(int count) {
        return GaussPoint.rule(count).stream()
                .map(point -> new Node(point.node(), 0, point.weight()))
                .toList();
    }

    List<Site> sites() {
        return IntStream.of(triangles)
                .boxed()
                .flatMap(index -> sitesOf(index).stream())
                .toList();
    }

    private List<Site> sitesOf(int index) {
        Triangle triangle = mesh.triangle(index);
        double size = measure.applyAsDouble(triangle);
        List<Site> sites = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            double[] shares = {(1 - node.s) * (1 - node.t), node.s * (1 - node.t), node.t};
            sites.add(new Site(index, triangle, shares, size * node.weight));
        }
        return sites;
    }

    /** The weight of each site, as a column. */
    Matrix weights() {
        double[] weights = sites().stream().mapToDouble(Site::weight).toArray();
        return Matrix.ofColumnMajor(weights.length, 1, weights);
    }

    /** The matrix of a form, with a row for each test function. */
    SparseMatrix assemble(LagrangeSpace tests, LagrangeSpace trials, Form form) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(tests.size(), trials.size());
        for (int index : triangles) {
            int[] rows = tests.dofsOf(index);
            int[] columns = trials.dofsOf(index);
            double[][] element = new double[rows.length][columns.length];
            for (Site site : sitesOf(index)) {
                accumulate(element, site.weight, form.at(site), tests.basisAt(site), trials.basisAt(site));
            }
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < columns.length; j++) {
                    matrix.add(rows[i], columns[j], element[i][j]);
                }
            }
        }
        return matrix.build();
    }

    private static void accumulate(
            double[][] element, double weight, Integrand integrand, Local[] tests, Local[] trials) {
        for (int i = 0; i < tests.length; i++) {
            for (int j = 0; j < trials.length; j++) {
                element[i][j] += weight * integrand.of(tests[i], trials[j]);
            }
        }
    }
}

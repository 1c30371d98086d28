package org.mateq.models;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Selection;
import org.mateq.models.CrissCrossMesh.Point;
import org.mateq.models.TriangleRule.Site;

/** The continuous functions that are linear (P1) or quadratic (P2) on each triangle, and their usual forms. */
final class LagrangeSpace {
    /** The corners, and then the midpoints of the edges that start at them. */
    private static final double[][] NODES = {
        {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}
    };

    private final CrissCrossMesh mesh;
    private final int degree;
    private final int[][] dofs;
    private final List<Point> nodes = new ArrayList<>();

    /** The value and the gradient of a function at one place. */
    record Local(double value, double dx, double dy) {
        double along(Point direction) {
            return direction.x() * dx + direction.y() * dy;
        }

        double derivative(int axis) {
            return axis == 0 ? dx : dy;
        }

        Local plus(double factor, Local other) {
            return new Local(value + factor * other.value, dx + factor * other.dx, dy + factor * other.dy);
        }
    }

    LagrangeSpace(CrissCrossMesh mesh, int degree) {
        this.mesh = mesh;
        this.degree = degree;
        dofs = new int[mesh.size()][3 * degree];
        Map<Long, Integer> numbers = new HashMap<>();
        for (int index = 0; index < mesh.size(); index++) {
            for (int k = 0; k < 3 * degree; k++) {
                Point node = mesh.triangle(index).at(NODES[k]);
                dofs[index][k] = numbers.computeIfAbsent(mesh.keyOf(node), _ -> nodes.size());
                if (dofs[index][k] == nodes.size()) {
                    nodes.add(node);
                }
            }
        }
    }

    int size() {
        return nodes.size();
    }

    int[] dofsOf(int triangle) {
        return dofs[triangle];
    }

    /** The dofs on the bases of these triangles, ends included. */
    Selection dofsOn(int[] boundary) {
        BitSet found = new BitSet();
        for (int index : boundary) {
            for (int k = 0; k < 3 * degree; k++) {
                if (NODES[k][2] == 0) {
                    found.set(dofs[index][k]);
                }
            }
        }
        return Selection.where(size(), found::get);
    }

    /** The basis functions of the site's triangle. */
    Local[] basisAt(Site site) {
        double[] l = site.shares();
        Point[] slopes = site.triangle().gradients();
        Local[] basis = new Local[3 * degree];
        for (int i = 0; i < 3; i++) {
            if (degree == 1) {
                basis[i] = new Local(l[i], slopes[i].x(), slopes[i].y());
                continue;
            }
            int j = (i + 1) % 3;
            double rise = 4 * l[i] - 1;
            basis[i] = new Local(l[i] * (2 * l[i] - 1), rise * slopes[i].x(), rise * slopes[i].y());
            Point slope = new Point(0, 0).plus(4 * l[j], slopes[i]).plus(4 * l[i], slopes[j]);
            basis[3 + i] = new Local(4 * l[i] * l[j], slope.x(), slope.y());
        }
        return basis;
    }

    /** The function whose nodal values are the column. */
    Local evaluate(Matrix column, Site site) {
        Local[] basis = basisAt(site);
        Local sum = new Local(0, 0, 0);
        for (int k = 0; k < basis.length; k++) {
            sum = sum.plus(column.get(dofs[site.index()][k], 0), basis[k]);
        }
        return sum;
    }

    Matrix interpolate(ToDoubleFunction<Point> function) {
        return Matrix.generate(size(), 1, (i, _) -> function.applyAsDouble(nodes.get(i)));
    }

    /** A row for each site, which gives the value there. */
    SparseMatrix sampling(List<Site> sites) {
        SparseMatrix.Builder rows = SparseMatrix.builder(sites.size(), size());
        for (int i = 0; i < sites.size(); i++) {
            Local[] basis = basisAt(sites.get(i));
            for (int k = 0; k < basis.length; k++) {
                rows.add(i, dofs[sites.get(i).index()][k], basis[k].value);
            }
        }
        return rows.build();
    }

    SparseMatrix valuesAt(List<Point> points) {
        List<Site> sites = new ArrayList<>();
        for (Point point : points) {
            int index = mesh.locate(point);
            sites.add(new Site(index, mesh.triangle(index), mesh.triangle(index).sharesOf(point), 1));
        }
        return sampling(sites);
    }

    SparseMatrix mass() {
        return mass(TriangleRule.overDomain(mesh, 2 * degree));
    }

    SparseMatrix mass(TriangleRule rule) {
        return rule.assemble(this, this, _ -> (test, trial) -> test.value * trial.value);
    }

    SparseMatrix stiffness() {
        return TriangleRule.overDomain(mesh, 2 * degree - 2)
                .assemble(this, this, _ -> (test, trial) -> test.dx * trial.dx + test.dy * trial.dy);
    }

    /** Exact for a wind that is a polynomial of the given degree on each triangle. */
    SparseMatrix convection(Function<Site, Point> wind, int windDegree) {
        return TriangleRule.overDomain(mesh, 2 * degree - 1 + windDegree).assemble(this, this, site -> {
            Point direction = wind.apply(site);
            return (test, trial) -> test.value * trial.along(direction);
        });
    }

    /** The test function times the outward derivative of the trial function. */
    SparseMatrix flux(TriangleRule boundary) {
        return boundary.assemble(
                this,
                this,
                site -> (test, trial) ->
                        test.value * trial.along(site.triangle().normal()));
    }

    /** The coordinates of the dofs, and those of each triangle counted from 1, for pictures. */
    Variables describe(Variables variables) {
        return variables
                .with("nodes", interpolate(Point::x).beside(interpolate(Point::y)))
                .with("triangles", Matrix.generate(mesh.size(), 3 * degree, (index, k) -> dofs[index][k] + 1));
    }
}

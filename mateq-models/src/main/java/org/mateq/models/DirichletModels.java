package org.mateq.models;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.models.CrissCrossMesh.Point;

/**
 * The three cases of Benner and Heiland: convection and diffusion in the square from -1 to 1, with the input as the
 * value on its top. The outputs are the mean, and the value at (0, 1/2).
 */
final class DirichletModels {
    private static final double DIFFUSION = 0.1;
    private static final int INTERVALS = 240;
    private static final List<String> CASES = List.of(
            "a boundary input carried by a vortex",
            "a boundary input carried to an outflow",
            "dirichlet2 with a logistic reaction");

    private DirichletModels() {}

    static List<Model> all() {
        List<Model> models = new ArrayList<>();
        for (int number : new int[] {1, 2, 3}) {
            String name = "dirichlet" + number;
            String description = CASES.get(number - 1) + ", by linear elements on SIZE x SIZE squares";
            models.add(new Model(name, description, 12, 512, size -> build(number, 1, size)));
            models.add(
                    new Model(name + "-p2", name + " by quadratic elements", 12, 256, size -> build(number, 2, size)));
        }
        return models;
    }

    static CrissCrossMesh square(int size) {
        return new CrissCrossMesh(new Point(-1, -1), 2.0 / size, size, size, p -> p.isIn(-1, 1, -1, 1));
    }

    static Point wind(int number, Point p) {
        double across = p.x() * p.x() - 1;
        double up = p.y() * p.y() - 1;
        return number == 1
                ? new Point(-p.y() * across * across * up, p.x() * across * up * up)
                : new Point((p.x() + 1) / 10, -(p.y() + 1) / 10);
    }

    private static Variables build(int number, int degree, int size) {
        CrissCrossMesh mesh = square(size);
        LagrangeSpace space = new LagrangeSpace(mesh, degree);
        int[] edges = mesh.boundary(p -> number == 1 || !p.isIn(1, 1, -1, 1));
        int[] dofs = space.dofsOn(edges).indices();
        TriangleRule boundary = TriangleRule.overBoundary(mesh, edges);
        SparseMatrix mass = space.mass();
        SparseMatrix convection = space.convection(site -> wind(number, site.point()), number == 1 ? 7 : 1);
        Matrix mean = mass.times(space.interpolate(_ -> 0.25)).adjoint();
        double duration = number == 1 ? 4 : 0.2;
        Variables variables = new Variables()
                .with("M", mass)
                .with("A", space.stiffness().times(-DIFFUSION).plus(-1, convection))
                .with("dofs", Matrix.generate(dofs.length, 1, (k, _) -> dofs[k] + 1))
                .with("g", space.interpolate(p -> p.isIn(-1, 1, 1, 1) ? (1 + Math.cos(Math.PI * p.x())) / 2 : 0))
                .with("C", mean.above(space.valuesAt(List.of(new Point(0, 0.5))).toDense()))
                .with("Mb", space.mass(boundary))
                .with("Nb", space.flux(boundary))
                .with("nu", Matrix.diagonal(DIFFUSION))
                .with("T", Matrix.diagonal(duration))
                .with("u", Matrix.generate(INTERVALS + 1, 1, (k, _) -> 1 - Math.cos(2 * duration * k / INTERVALS)));
        if (number == 3) {
            TriangleRule rule = TriangleRule.overDomain(mesh, 3 * degree);
            variables
                    .with("reaction", Matrix.of(new double[] {0, 1, -1}))
                    .with("Phi", space.sampling(rule.sites()))
                    .with("weights", rule.weights());
        }
        return space.describe(variables);
    }
}

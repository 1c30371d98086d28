package org.mateq.models;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Selection;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.models.CrissCrossMesh.Point;

/** Flows past a square obstacle, steered through their boundary. SIZE counts the squares in a unit of length. */
final class FlowModels {
    private static final int[] REYNOLDS = {1, 1, 10, 1, 10};
    private static final int[] SCHMIDT = {1, 10, 1, 100, 10};

    private FlowModels() {}

    static List<Model> all() {
        List<Model> models = new ArrayList<>();
        models.add(new Model(
                "channel",
                "Stokes flow past an obstacle with two jets; SIZE is 1/h, a multiple of 4",
                8,
                128,
                FlowModels::channel));
        for (int set : new int[] {0, 1, 2, 3, 4}) {
            models.add(new Model(
                    "reactor" + (set + 1),
                    "a flow that carries a reactant, with Re = " + REYNOLDS[set] + " and Sc = " + SCHMIDT[set]
                            + "; SIZE is 1/h, and even",
                    2,
                    32,
                    size -> reactor(size, set)));
        }
        return models;
    }

    private static Variables channel(int size) {
        requireMultiple(size, 4);
        CrissCrossMesh mesh = new CrissCrossMesh(
                new Point(0, 0),
                1.0 / size,
                5 * size,
                size,
                p -> p.isIn(0, 5, 0, 1) && !p.isIn(0.75, 1.25, 0.25, 0.75));
        TaylorHood flow = new TaylorHood(mesh, p -> p.isIn(5, 5, 0, 1), 0.1);
        LagrangeSpace component = flow.component;
        Matrix jets = jet(component, 0.75).beside(jet(component, 0.25).times(-1));
        List<Point> sensors = new ArrayList<>();
        for (double x : new double[] {1.5, 2}) {
            sensors.addAll(List.of(new Point(x, 0.25), new Point(x, 0.5), new Point(x, 0.75)));
        }
        sensors.add(new Point(2.5, 0.5));
        SparseMatrix vertical = SparseMatrix.builder(sensors.size(), 2 * component.size())
                .add(0, component.size(), component.valuesAt(sensors))
                .build();
        return component.describe(flow.system(
                        flow.stokes(),
                        flow.lifting(Matrix.zeros(component.size(), 2).above(jets)))
                .with("C", flow.free.columnsOf(vertical))
                .with("T", Matrix.diagonal(1))
                .with("field", flow.free.embedding()));
    }

    private static Matrix jet(LagrangeSpace space, double height) {
        return space.interpolate(p -> p.isIn(0.75, 1.25, height, height) ? 16 * (p.x() - 0.75) * (1.25 - p.x()) : 0);
    }

    static TaylorHood reactorFlow(CrissCrossMesh mesh, double reynolds) {
        return new TaylorHood(mesh, p -> p.isIn(11, 11, 3, 4), 1 / reynolds);
    }

    static CrissCrossMesh reactorMesh(int size) {
        requireMultiple(size, 2);
        return new CrissCrossMesh(
                new Point(0, 0),
                1.0 / size,
                11 * size,
                7 * size,
                p -> (p.isIn(0, 11, 3, 4) || p.isIn(3, 8, 0, 7)) && !onObstacle(p));
    }

    static Matrix inflow(LagrangeSpace component) {
        return component
                .interpolate(p -> onInlet(p) ? 4 * (p.y() - 3) * (4 - p.y()) : 0)
                .above(Matrix.zeros(component.size(), 1));
    }

    /** The input is the strength of the inflow, and the output the flux of the reactant into the obstacle. */
    private static Variables reactor(int size, int set) {
        CrissCrossMesh mesh = reactorMesh(size);
        TaylorHood flow = reactorFlow(mesh, REYNOLDS[set]);
        Matrix inflow = inflow(flow.component);
        Matrix w = flow.steady(inflow);
        Matrix lifting = flow.lifting(inflow);

        LagrangeSpace scalars = flow.pressure;
        Selection free =
                scalars.dofsOn(mesh.boundary(p -> onInlet(p) || onObstacle(p))).complement();
        SparseMatrix a =
                scalars.stiffness().times(-1.0 / (REYNOLDS[set] * SCHMIDT[set])).plus(-1, flow.convection(scalars, w));
        Matrix supply = scalars.interpolate(p -> onInlet(p) ? 1 : 0);
        Matrix inside = SparseFactorization.of(free.blockOf(a)).solve(free.rowsOf(a.times(supply)));
        Matrix steady = supply.minus(free.embedding().times(inside));

        SparseMatrix coupling = free.rowsOf(flow.transportOf(scalars, steady)).times(-1);
        Matrix flux = scalars.flux(TriangleRule.overBoundary(mesh, mesh.boundary(FlowModels::onObstacle)))
                .adjointTimes(scalars.interpolate(_ -> 1));
        SparseMatrix field = SparseMatrix.builder(scalars.size(), flow.free.size() + free.size())
                .add(0, flow.free.size(), free.embedding())
                .build();
        return scalars.describe(flow.system(flow.linearized(w), lifting)
                .with("Ec", free.blockOf(scalars.mass()))
                .with("Ac", free.blockOf(a))
                .with("Acz", flow.free.columnsOf(coupling))
                .with("Bc", coupling.times(lifting))
                .with("Cc", free.rowsOf(flux).adjoint())
                .with("T", Matrix.diagonal(20))
                .with("steadyConcentration", steady)
                .with("steadyFlux", Matrix.diagonal(flux.dot(steady)))
                .with("field", field));
    }

    private static boolean onInlet(Point p) {
        return p.isIn(0, 0, 3, 4);
    }

    private static boolean onObstacle(Point p) {
        return p.isIn(4.5, 6, 3, 4.5);
    }

    private static void requireMultiple(int size, int factor) {
        if (size % factor != 0) {
            throw new IllegalArgumentException(
                    "the size must be a multiple of " + factor + " for the mesh to fit the obstacle, but is " + size);
        }
    }
}

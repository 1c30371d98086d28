package org.mateq.models;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.models.SquareElements.Form;

/**
 * Stokes flow through (0, 8) x (0, 4) past an elastic jetty (3, 4) x (0, 2): a section of the example of Weinhandl,
 * Benner and Richter (2020). The parameters are the shear modulus, Lame's first parameter and the fluid's density.
 * The geometry is fixed and there is no convection, so this tests solvers and is no engineering model.
 */
final class JettyModels {
    // The unknowns of a node: the pressure, two velocities and two displacements.
    private static final int PRESSURE = 0;
    private static final int VELOCITY = 1;
    private static final int DISPLACEMENT = 3;
    private static final int FIELDS = 5;

    private static final double VISCOSITY = 0.01;
    private static final double SOLID_DENSITY = 1000;
    private static final double STABILIZATION = 0.1;
    private static final double[][] RANGES = {{3e4, 5e4}, {1e5, 2e5}, {50, 200}};
    private static final int VALUES = 5;
    private static final int LOAD_STEPS = 20;

    private final SquareElements grid;
    private final int order;

    /** As a weight, 1 inside and 0 outside. */
    private enum Region implements DoubleBinaryOperator {
        SOLID,
        FLUID;

        @Override
        public double applyAsDouble(double x, double y) {
            Region there = x > 3 && x < 4 && y < 2 ? SOLID : FLUID;
            return there == this ? 1 : 0;
        }
    }

    private JettyModels(int perUnit) {
        grid = new SquareElements(8 * perUnit, 4 * perUnit, perUnit);
        order = FIELDS * grid.nodes();
    }

    static List<Model> all() {
        return List.of(
                new Model(
                        "jetty",
                        "flow past an elastic jetty for 125 materials, with SIZE squares to the unit of length",
                        2,
                        64,
                        size -> new JettyModels(size).stationary()),
                new Model(
                        "jetty-transient",
                        "the jetty while the inflow rises from rest",
                        2,
                        64,
                        size -> new JettyModels(size).inTime()));
    }

    private Variables stationary() {
        Assembly shear = new Assembly();
        Assembly dilation = new Assembly();
        Assembly viscous = new Assembly();
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j < 2; j++) {
                shear.add(VELOCITY + i, DISPLACEMENT + j, 1, Region.SOLID, strain(i, j));
                dilation.add(VELOCITY + i, DISPLACEMENT + j, 1, Region.SOLID, derivatives(i, j));
                viscous.add(VELOCITY + i, VELOCITY + j, VISCOSITY, Region.FLUID, strain(i, j));
            }
        }
        int tip = FIELDS * grid.node(3 * grid.perUnit(), 2 * grid.perUnit()) + DISPLACEMENT;
        return new Variables()
                .with("A0", constantPart())
                .with("A1", shear.build())
                .with("A2", dilation.build())
                .with("A3", viscous.build())
                .with("b", Matrix.generate(order, 1, (row, _) -> inflow(row)))
                .with("P", Matrix.generate(Math.powExact(VALUES, RANGES.length), RANGES.length, JettyModels::parameter))
                .with("base", Matrix.generate(1, RANGES.length, (_, i) -> RANGES[i][0]))
                .with("C", SparseMatrix.builder(1, order).add(0, tip, 1).build());
    }

    private Variables inTime() {
        Assembly solid = new Assembly();
        Assembly fluid = new Assembly();
        for (int i = 0; i < 2; i++) {
            solid.add(VELOCITY + i, VELOCITY + i, SOLID_DENSITY, Region.SOLID, Form.MASS);
            solid.add(DISPLACEMENT + i, DISPLACEMENT + i, 1, Region.SOLID, Form.MASS);
            fluid.add(VELOCITY + i, VELOCITY + i, 1, Region.FLUID, Form.MASS);
        }
        return stationary()
                .with("E0", solid.build())
                .with("E1", new Assembly().build())
                .with("E2", new Assembly().build())
                .with("E3", fluid.build())
                .with("T", Matrix.diagonal(1))
                .with(
                        "load",
                        Matrix.generate(LOAD_STEPS + 1, 1, (k, _) -> (1 - Math.cos(Math.PI * k / LOAD_STEPS)) / 2));
    }

    private SparseMatrix constantPart() {
        Assembly a = new Assembly();
        a.add(PRESSURE, PRESSURE, STABILIZATION * grid.side() * grid.side(), Region.FLUID, Form.STIFFNESS);
        for (int i = 0; i < 2; i++) {
            int axis = i;
            a.add(PRESSURE, VELOCITY + i, 1, Region.FLUID, (test, trial) -> test.value() * trial.derivative(axis));
            a.add(VELOCITY + i, PRESSURE, -1, Region.FLUID, (test, trial) -> test.derivative(axis) * trial.value());
            // The solid moves with its velocity; in the fluid the displacement is extended harmonically.
            a.add(DISPLACEMENT + i, VELOCITY + i, -1, Region.SOLID, Form.MASS);
            a.add(
                    DISPLACEMENT + i,
                    DISPLACEMENT + i,
                    1,
                    grid.assemble(Region.FLUID, Form.STIFFNESS),
                    node -> !touchesSolid(node));
        }
        for (int row = 0; row < order; row++) {
            a.entries.add(row, row, isPrescribed(row) ? 1 : 0);
        }
        return a.build();
    }

    /** The part of {@code (grad w + grad w', grad phi)} with component i of phi and component j of w. */
    private static Form strain(int i, int j) {
        return (test, trial) -> (i == j ? Form.STIFFNESS.of(test, trial) : 0)
                + derivatives(j, i).of(test, trial);
    }

    private static Form derivatives(int ofTest, int ofTrial) {
        return (test, trial) -> test.derivative(ofTest) * trial.derivative(ofTrial);
    }

    private static double parameter(int sample, int index) {
        int place = sample / Math.powExact(VALUES, index) % VALUES;
        return RANGES[index][0] + (RANGES[index][1] - RANGES[index][0]) * place / (VALUES - 1);
    }

    private double inflow(int row) {
        double y = grid.y(row / FIELDS);
        return row % FIELDS == VELOCITY && grid.x(row / FIELDS) == 0 ? 8 * y * (4 - y) : 0;
    }

    private boolean touchesSolid(int node) {
        return grid.x(node) >= 3 && grid.x(node) <= 4 && grid.y(node) <= 2;
    }

    private boolean isPrescribed(int row) {
        int node = row / FIELDS;
        if (row % FIELDS == PRESSURE) {
            return Region.SOLID.applyAsDouble(grid.x(node), grid.y(node)) == 1;
        }
        boolean wallOrInlet = grid.x(node) == 0 || grid.y(node) == 0 || grid.y(node) == 4;
        return row % FIELDS >= DISPLACEMENT ? grid.isOnBoundary(node) : wallOrInlet;
    }

    /** One matrix, whose rows for prescribed unknowns are left empty. */
    private final class Assembly {
        private final SparseMatrix.Builder entries = SparseMatrix.builder(order, order);

        void add(int equation, int unknown, double factor, Region region, Form form) {
            add(equation, unknown, factor, grid.assemble(region, form), _ -> true);
        }

        void add(int equation, int unknown, double factor, SparseMatrix block, IntPredicate nodes) {
            block.forEach((test, trial, value, _) -> {
                if (nodes.test(test) && !isPrescribed(FIELDS * test + equation)) {
                    entries.add(FIELDS * test + equation, FIELDS * trial + unknown, factor * value);
                }
            });
        }

        SparseMatrix build() {
            return entries.build();
        }
    }
}

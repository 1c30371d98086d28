package org.mateq.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.boundary.BoundaryMethod.ASSIGNMENT;
import static org.mateq.boundary.BoundaryMethod.LIFTING;
import static org.mateq.boundary.BoundaryMethod.NITSCHE;
import static org.mateq.boundary.BoundaryMethod.PENALTY;
import static org.mateq.boundary.BoundaryMethod.PROJECTION;
import static org.mateq.boundary.BoundaryMethod.ROBIN;
import static org.mateq.boundary.BoundaryMethod.ULTRAWEAK;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.Options;
import org.mateq.boundary.BoundaryControl;
import org.mateq.boundary.BoundaryMethod;
import org.mateq.boundary.Simulation;
import org.mateq.boundary.StepSolver;
import org.mateq.boundary.Trajectory;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.models.CrissCrossMesh.Point;
import org.mateq.models.TriangleRule.Site;

/** The cases of Benner and Heiland, against their tables and against values that were recomputed with SciPy. */
class DirichletCasesTest {
    private static final Map<Integer, Matrix> REFERENCES = new HashMap<>();

    private record Case(int number, int degree, int size, Map<String, StoredMatrix> data) {
        Case(int number, int degree, int size) {
            this(
                    number,
                    degree,
                    size,
                    Model.named("dirichlet" + number + (degree == 2 ? "-p2" : ""))
                            .orElseThrow()
                            .build(size));
        }

        double duration() {
            return number == 1 ? 4 : 0.2;
        }

        LagrangeSpace space() {
            return new LagrangeSpace(DirichletModels.square(size), degree);
        }

        BoundaryControl problem(StoredMatrix a) {
            int[] dofs = Arrays.stream(data.get("dofs").toDense().toColumnMajor())
                    .mapToInt(dof -> (int) dof - 1)
                    .toArray();
            return BoundaryControl.of(data.get("M"), a, dofs, data.get("g"))
                    .withBoundaryMass(data.get("Mb"), 0.1)
                    .withBoundaryFlux(data.get("Nb"), 0.1);
        }

        BoundaryControl problem() {
            return problem(data.get("A"));
        }

        Simulation simulation(int steps) {
            return Simulation.of(duration(), steps, time -> Matrix.diagonal(1 - Math.cos(2 * time)));
        }

        Matrix fields(BoundaryMethod method, double alpha, int steps) {
            return problem()
                    .withPenalty(alpha)
                    .simulate(simulation(steps), method, Options.defaults())
                    .fields();
        }

        /** The norm that is L2 in space and Lp in time, by the trapezoidal rule. */
        double norm(Matrix fields, int p) {
            Matrix weighted = data.get("M").times(fields);
            int steps = fields.columns() - 1;
            double sum = 0;
            for (int k = 0; k <= steps; k++) {
                double square = fields.columnRange(k, k + 1).dot(weighted.columnRange(k, k + 1));
                sum += (k == 0 || k == steps ? 0.5 : 1) * Math.pow(square, p / 2.0);
            }
            return Math.pow(sum * duration() / steps, 1.0 / p);
        }

        double distance(Matrix fields, Matrix from) {
            return norm(fields.minus(from), 2) / norm(from, 2);
        }

        /** The error against quadratic elements on 24 x 24 squares, which are themselves off by up to 3% of it. */
        double error(Matrix fields, int p) {
            Case fine = new Case(number, 2, 24);
            Matrix reference = REFERENCES.computeIfAbsent(number, _ -> fine.fields(ASSIGNMENT, 1, 240));
            int stride = 240 / (fields.columns() - 1);
            Matrix nodes = fine.data.get("nodes").toDense();
            List<Point> points = IntStream.range(0, nodes.rows())
                    .mapToObj(i -> new Point(nodes.get(i, 0), nodes.get(i, 1)))
                    .toList();
            Matrix sampled = Matrix.generate(nodes.rows(), fields.columns(), (i, k) -> reference.get(i, stride * k));
            return fine.norm(space().valuesAt(points).times(fields).minus(sampled), p);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0.87805076", "1, 2, 0.87075487", "2, 1, 3.6917401e-3", "2, 2, 2.9791989e-3"})
    void theExactMethodsAgreeOnTheRecomputedNorms(int number, int degree, double norm) {
        Case coarse = new Case(number, degree, 6);
        Matrix assigned = coarse.fields(ASSIGNMENT, 1, 30);
        assertThat(coarse.norm(assigned, 2)).isCloseTo(norm, withinPercentage(2e-6));
        assertThat(coarse.distance(coarse.fields(LIFTING, 1, 30), assigned)).isLessThan(1e-14);
        assertThat(coarse.distance(coarse.fields(PROJECTION, 1, 30), assigned)).isLessThan(1e-14);
    }

    @ParameterizedTest
    @CsvSource({"PENALTY, 1.005e-7", "ROBIN, 3.238e-6", "NITSCHE, 8.795e-7"})
    void theRelaxedMethodsAreOffInProportionToAlpha(BoundaryMethod method, double distance) {
        Case coarse = new Case(1, 1, 6);
        Matrix exact = coarse.fields(ASSIGNMENT, 1, 30);
        assertThat(coarse.distance(coarse.fields(method, 1e-6, 30), exact)).isCloseTo(distance, withinPercentage(0.1));
        assertThat(coarse.distance(coarse.fields(method, 1e-5, 30), exact))
                .isCloseTo(10 * distance, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 6, 1.109e-1, 0.2",
        "1, 1, 12, 2.930e-2, 0.6",
        "2, 1, 6, 4.352e-4, 0.5",
        "2, 1, 12, 1.607e-4, 1.3",
        "1, 2, 6, 9.53e-3, 2",
        "2, 2, 6, 7.85e-5, 3"
    })
    void theCoarseEntriesOfTables1And2(int number, int degree, int size, double error, double percentOfReference) {
        Case coarse = new Case(number, degree, size);
        assertThat(coarse.error(coarse.fields(LIFTING, 1, 120 * degree), 1))
                .isCloseTo(error, withinPercentage(percentOfReference));
    }

    @Test
    void theStatedNormIsNotThatOfTheTables() {
        Case coarse = new Case(1, 1, 6);
        assertThat(coarse.error(coarse.fields(LIFTING, 1, 30), 2)).isCloseTo(5.93e-2, withinPercentage(0.3));
    }

    @Test
    void thePenaltyLeavesOutTheBoundaryTermUnlessAHasIt() {
        Case coarse = new Case(1, 1, 48);
        SparseMatrix withFlux =
                coarse.data.get("A").toSparse().plus(0.1, coarse.data.get("Nb").toSparse());
        Matrix exact = coarse.fields(LIFTING, 1, 30);
        Matrix kept = coarse.problem(withFlux)
                .withPenalty(1)
                .simulate(coarse.simulation(30), PENALTY, Options.defaults())
                .fields();
        assertThat(coarse.distance(coarse.fields(PENALTY, 1, 30), exact))
                .isGreaterThan(5 * coarse.distance(kept, exact));
    }

    @Test
    void theUltraweakMethodWritesTheInputBackAndWarnsOfQuadraticElements() {
        Case linear = new Case(1, 1, 12);
        assertThat(linear.error(linear.fields(ULTRAWEAK, 1, 120), 1)).isLessThan(3 * 2.930e-2);
        assertThat(linear.problem()
                        .solve(ULTRAWEAK, Options.defaults())
                        .report()
                        .warnings())
                .isEmpty();
        assertThat(new Case(1, 2, 6)
                        .problem()
                        .solve(ULTRAWEAK, Options.defaults())
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("quadratic elements"));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 0.1"})
    void aLargeAlphaMakesNitschesMethodUnstable(int degree, double alpha) {
        BoundaryControl problem = new Case(1, degree, 6).problem().withPenalty(alpha);
        assertThatThrownBy(() -> problem.solve(NITSCHE, Options.defaults()))
                .hasMessageContainingAll("too large", "unstable mode");
    }

    @Test
    void aRelativeToleranceRuinsAPenaltyAndIsWarnedOf() {
        Case coarse = new Case(1, 1, 12);
        Matrix exact = coarse.fields(LIFTING, 1, 120);
        assertThat(coarse.distance(coarse.fields(ROBIN, 1e-7, 120), exact)).isCloseTo(3.1e-7, withinPercentage(2));
        BoundaryControl stiff = coarse.problem().withPenalty(1e-7);
        Options loose = Options.defaults().withTolerance(1e-5);
        Trajectory relative =
                stiff.simulate(coarse.simulation(120).withSolver(StepSolver.GMRES_RELATIVE), ROBIN, loose);
        assertThat(coarse.distance(relative.fields(), exact)).isCloseTo(0.93, withinPercentage(2));
        assertThat(relative.report().warnings()).anyMatch(warning -> warning.contains("lower the tolerance"));
        Trajectory corrected = stiff.simulate(coarse.simulation(120).withSolver(StepSolver.GMRES), ROBIN, loose);
        assertThat(coarse.distance(corrected.fields(), exact)).isCloseTo(9.6e-5, withinPercentage(5));
        assertThat(corrected.report().warnings()).isEmpty();
    }

    @Test
    void gmresTakesTheRecomputedSteps() {
        Case fine = new Case(2, 1, 48);
        Simulation simulation = fine.simulation(120).withSolver(StepSolver.GMRES_RELATIVE);
        assertThat(fine.problem().simulate(simulation).meanSolverSteps()).isCloseTo(9.6, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 6, 5.181e-2",
        "1, 1, 12, 1.304e-2",
        "1, 1, 24, 3.278e-3",
        "2, 2, 6, 1.690e-5",
        "2, 2, 12, 2.238e-6",
        "2, 2, 24, 2.846e-7"
    })
    void aManufacturedSolutionIsApproachedAtTheFullOrder(int number, int degree, int size, double error) {
        Case problem = new Case(number, degree, size);
        TriangleRule rule = TriangleRule.overDomain(DirichletModels.square(size), 10);
        List<Site> sites = rule.sites();
        SparseMatrix phi = problem.space().sampling(sites);
        Matrix weights = rule.weights();
        Matrix shape = at(sites, p -> across(p.x(), 0) * up(p.y(), 0));
        Matrix inertia = phi.adjointTimes(weights.timesEntrywise(shape));
        Matrix transport = phi.adjointTimes(weights.timesEntrywise(at(sites, p -> transport(number, p))));
        Simulation simulation = problem.simulation(120 * degree)
                .withSource((time, _) -> inertia.times(2 * Math.sin(2 * time)).plus(1 - Math.cos(2 * time), transport));
        Trajectory run = problem.problem().simulate(simulation);

        // The exact solution is its projection on the elements, plus a rest that is orthogonal to them.
        Matrix nearest =
                SparseFactorization.of(problem.data.get("M").toSparse()).solve(inertia);
        Matrix rest = shape.minus(phi.times(nearest));
        Matrix u = Matrix.generate(
                1, run.times().rows(), (_, k) -> 1 - Math.cos(2 * run.times().get(k, 0)));
        double outside = Math.sqrt(rest.dot(weights.timesEntrywise(rest)))
                * problem.norm(problem.space().interpolate(_ -> 0.5).times(u), 2);
        assertThat(Math.hypot(problem.norm(run.fields().minus(nearest.times(u)), 2), outside))
                .isCloseTo(error, withinPercentage(0.1));
    }

    private static Matrix at(List<Site> sites, ToDoubleFunction<Point> function) {
        return Matrix.generate(
                sites.size(), 1, (i, _) -> function.applyAsDouble(sites.get(i).point()));
    }

    private static double transport(int number, Point p) {
        Point wind = DirichletModels.wind(number, p);
        double laplacian = across(p.x(), 2) * up(p.y(), 0) + across(p.x(), 0) * up(p.y(), 2);
        return wind.x() * across(p.x(), 1) * up(p.y(), 0)
                + wind.y() * across(p.x(), 0) * up(p.y(), 1)
                - 0.1 * laplacian;
    }

    /** A derivative of {@code (1 + cos(pi x)) / 8}. */
    private static double across(double x, int order) {
        return ((order == 0 ? 1 : 0) + Math.pow(Math.PI, order) * Math.cos(Math.PI * (x + order / 2.0))) / 8;
    }

    /** A derivative of {@code (1 + sin(pi y / 2)) (1 + y)}. */
    private static double up(double y, int order) {
        return wave(y, order) * (1 + y) + (order == 0 ? 0 : order * wave(y, order - 1));
    }

    private static double wave(double y, int order) {
        return (order == 0 ? 1 : 0) + Math.pow(Math.PI / 2, order) * Math.sin(Math.PI / 2 * (y + order));
    }
}

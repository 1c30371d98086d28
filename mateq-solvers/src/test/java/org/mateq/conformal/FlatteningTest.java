package org.mateq.conformal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.internal.IsotropicLanczos;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.sparse.SparseFactorization;

class FlatteningTest {

    private static Matrix graph(int n, DoubleBinaryOperator height) {
        double[][] vertices = new double[(n + 1) * (n + 1)][];
        for (int k = 0; k < vertices.length; k++) {
            int row = k / (n + 1);
            double x = 2.0 * (k % (n + 1)) / n - 1;
            double y = 2.0 * row / n - 1;
            vertices[k] = new double[] {x, y, height.applyAsDouble(x, y)};
        }
        return Matrix.of(vertices);
    }

    private static int[][] cells(int n, boolean hole) {
        List<int[]> triangles = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                int k = i + j * (n + 1);
                if (!hole || Math.min(i, j) < n / 4 || Math.max(i, j) >= 3 * n / 4) {
                    triangles.add(new int[] {k, k + 1, k + n + 2});
                    triangles.add(new int[] {k, k + n + 2, k + n + 1});
                }
            }
        }
        return triangles.toArray(int[][]::new);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 40})
    void aPyramidHasItsClosedForm(int n) {
        double step = 2 * Math.PI / n;
        Matrix vertices = Matrix.generate(n, 3, (k, axis) -> axis == 2 ? 0 : Math.cos(k * step - axis * Math.PI / 2))
                .above(Samples.matrix("0 0 1"));
        ConformalMap map = Flattening.of(
                        vertices,
                        IntStream.range(0, n)
                                .mapToObj(k -> new int[] {k, (k + 1) % n, n})
                                .toArray(int[][]::new))
                .solve();
        double apex = Math.acos((1 + Math.cos(step)) / 2);
        assertThat(map.lambda())
                .isCloseTo(Math.tan(apex / 2) + (1 - Math.cos(step)) / Math.tan(apex) - Math.sin(step), within(1e-13));
        assertThat(map.maxDistortion()).isCloseTo(Math.tan(step / 2) / Math.tan(apex / 2), within(1e-10));
        assertClose(map.uv().rowRange(0, n), vertices.submatrix(0, n, 0, 2).times(1 / Math.sqrt(n)), 1e-10);
    }

    @ParameterizedTest
    @CsvSource({
        "8,1.9595148e-4,1.044696,1.064907",
        "32,3.1957424e-6,1.011328,1.016615",
        "64,4.003983e-7,1.005658,1.008309",
        "128,5.007938e-8,1.002826,1.004154"
    })
    void aSaddleHasItsReferenceValues(int n, double lambda, double mean, double largest) {
        ConformalMap map =
                Flattening.of(graph(n, FlatteningTest::saddle), cells(n, false)).solve();
        assertThat(map.lambda()).isCloseTo(lambda, withinPercentage(1e-4));
        assertThat(map.meanDistortion()).isCloseTo(mean, within(1e-6));
        assertThat(map.maxDistortion()).isCloseTo(largest, within(1e-6));
        assertThat(map.report().iterations()).isLessThanOrEqualTo(10);
        assertThat(map.report().residual()).isLessThan(1e-13);
        assertThat(map.flippedTriangles()).isZero();
        Matrix outline = Reordering.rows(map.uv(), map.boundary());
        assertThat(outline.norm()).isCloseTo(1, within(1e-14));
        assertThat(Matrix.generate(1, 4 * n, (_, _) -> 1).times(outline).norm()).isLessThan(1e-13);
    }

    @Test
    void noRitzValueOfTheSaddleComesTwice() {
        Matrix vertices = graph(32, FlatteningTest::saddle);
        int n = vertices.rows();
        int[] boundary = Flattening.of(vertices, cells(32, false)).solve().boundary();
        double shift = 1e-5;
        SparseMatrix.Builder energy = SparseMatrix.builder(n, n);
        for (int[] triangle : cells(32, false)) {
            for (int k = 0; k < 3; k++) {
                int tail = triangle[k];
                int head = triangle[(k + 1) % 3];
                double weight = cotangent(vertices, triangle[(k + 2) % 3], tail, head) / 2;
                energy.add(tail, head, -weight, 0.5).add(head, tail, -weight, -0.5);
                energy.add(tail, tail, weight).add(head, head, weight);
            }
        }
        Arrays.stream(boundary).forEach(vertex -> energy.add(vertex, vertex, shift));
        BoundaryOperator operator = new BoundaryOperator(SparseFactorization.of(energy.build()), n, boundary);

        double[] ritz = Monitor.run(Options.defaults(), monitor -> IsotropicLanczos.largest(operator, 4, monitor))
                .values();

        double[] expected = {3.195742e-6, 9.913421e-5, 5.180393e-4, 1.483709e-3};
        for (int k = 0; k < expected.length; k++) {
            assertThat(1 / ritz[k] - shift).isCloseTo(expected[k], withinPercentage(1e-4));
        }
    }

    private static double cotangent(Matrix vertices, int corner, int first, int second) {
        Matrix apex = vertices.rowRange(corner, corner + 1);
        Matrix u = vertices.rowRange(first, first + 1).minus(apex);
        Matrix v = vertices.rowRange(second, second + 1).minus(apex);
        return u.dot(v) / Math.sqrt(u.dot(u) * v.dot(v) - u.dot(v) * u.dot(v));
    }

    @Test
    void aHoleCountsInTheAreaButNotInTheNorm() {
        Flattening problem = Flattening.of(graph(32, FlatteningTest::saddle), cells(32, true));
        ConformalMap map = problem.solve();
        assertThat(map.lambda()).isCloseTo(2.7410307e-6, withinPercentage(1e-4));
        assertThat(map.maxDistortion()).isCloseTo(1.02222, within(1e-5));
        assertThat(map.holes()).isOne();
        assertThat(map.uv().rowRange(16 * 34, 16 * 34 + 1).norm())
                .as("an unused vertex")
                .isZero();
        assertThat(problem.withOuterLoopThrough(8 * 34).solve().boundary()).hasSize(64);
        assertThatThrownBy(() -> problem.withOuterLoopThrough(34)).hasMessage("vertex 35 is not on a boundary loop");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aDevelopableMeshIsUnrolledExactly(double curvature) {
        ConformalMap map = Flattening.of(graph(16, (x, _) -> curvature * x * x).times(1e200), cells(16, false))
                .solve();
        assertThat(map.lambda()).isLessThan(1e-14);
        assertThat(map.maxDistortion()).isCloseTo(1, within(1e-9));
        Matrix uv = map.uv();
        double area = (uv.get(1, 0) - uv.get(0, 0)) * (uv.get(18, 1) - uv.get(0, 1))
                - (uv.get(1, 1) - uv.get(0, 1)) * (uv.get(18, 0) - uv.get(0, 0));
        assertThat(area).as("the map is not mirrored").isPositive();
    }

    @Test
    void aLongStripIsUnrolledToo() {
        int n = 2000;
        Matrix vertices = Matrix.generate(2 * n + 2, 2, (k, axis) -> axis == 0 ? k >> 1 : k % 2);
        int[][] triangles = IntStream.range(0, 2 * n)
                .mapToObj(k -> k % 2 == 0 ? new int[] {k, k + 2, k + 1} : new int[] {k, k + 1, k + 2})
                .toArray(int[][]::new);
        assertThat(Flattening.of(vertices, triangles).solve().maxDistortion()).isCloseTo(1, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 1 2; 0 3 1; 1 3 2; 2 3 0 | closed
            0 1 2; 1 0 3; 0 1 4        | 3 triangles share the edge between vertices 1 and 2
            0 1 2; 0 1 3               | triangles 1 and 2 both run from vertex 1 to vertex 2
            0 1 2; 0 3 4               | fans of triangles touch at vertex 1
            0 1 2; 3 4 5               | 2 pieces: no path joins vertex 1 to vertex 4
            0 1 2; 1 0 0               | triangle 2 has no area
            0 1 6                      | triangle 1 uses vertex 7
            """)
    void aBadMeshIsRefusedWithTheCauseAndThePlace(String faces, String message) {
        int[][] triangles = Arrays.stream(Samples.matrix(faces).toArray())
                .map(row -> Arrays.stream(row).mapToInt(vertex -> (int) vertex).toArray())
                .toArray(int[][]::new);
        assertThatThrownBy(() -> Flattening.of(new Samples(1, false).gaussian(6, 3), triangles))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static double saddle(double x, double y) {
        return (x * x - y * y) / 2;
    }
}

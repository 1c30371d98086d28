package org.mateq.conformal;

import java.util.Arrays;
import org.mateq.internal.IsotropicLanczos;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.sparse.SparseFactorization;

/** Finds and checks the eigenvector of a flattening. L is held as the Hermitian {@code K - iS}, acting on u + iv. */
final class SpectralMap {
    private final Surface surface;
    private final Topology topology;
    private final int[] boundary;
    private final int n;

    /**
     * L is singular. Its small eigenvalues fall with the cube of the length of the loop, and the shift follows them: a
     * larger one would bunch them, and a smaller one costs digits.
     */
    private final double shift;

    SpectralMap(Surface surface, Topology topology, int[] outerLoop) {
        this.surface = surface;
        this.topology = topology;
        boundary = Arrays.stream(outerLoop).map(surface::tail).sorted().toArray();
        n = surface.vertexCount();
        double lastPivot = Math.clamp(10.0 / boundary.length / boundary.length, 1e-6, 1e-3);
        shift = lastPivot / boundary.length;
    }

    ConformalMap solve(Monitor monitor) {
        SparseMatrix shifted = shiftedEnergy();
        BoundaryOperator operator = new BoundaryOperator(SparseFactorization.of(shifted), n, boundary);
        IsotropicLanczos.Pairs largest = IsotropicLanczos.largest(operator, 1, monitor);
        Matrix map = normalized(operator.extend(largest.vectors()));
        double shiftedLambda = 1 / largest.values()[0];

        Matrix uv = map.real().beside(map.imaginary());
        double defect = shifted.times(map).plus(-shiftedLambda, onBoundary(map)).norm();
        double residual = Rounding.ratio(defect, shifted.norm() / Math.sqrt(n) * map.norm());
        monitor.requireUsable(residual, uv);
        Distortion distortion = new Distortion(surface, uv);
        if (topology.genus() > 0) {
            monitor.warn("the mesh has genus " + topology.genus()
                    + ", so the map must overlap itself; cut the handles first");
        }
        if (distortion.flipped() > 0) {
            monitor.warn("the map flips " + distortion.flipped() + " of the triangles, first triangle "
                    + (distortion.firstFlipped() + 1));
        }
        return new ConformalMap(
                uv,
                Math.max(0, shiftedLambda - shift),
                distortion,
                boundary,
                topology.loops().size() - 1,
                monitor.report(residual));
    }

    /** {@code K - iS + shift D}. S runs over every loop, and D over the outer one alone. */
    private SparseMatrix shiftedEnergy() {
        double[] weights = new double[surface.edgeCount()];
        for (int triangle = 0; triangle < surface.triangleCount(); triangle++) {
            Surface.Shape shape = surface.shape(triangle);
            for (int k = 0; k < 3; k++) {
                weights[3 * triangle + k] = shape.cotangentOpposite(k) / 2;
            }
        }
        SparseMatrix.Builder energy = SparseMatrix.builder(n, n);
        double[] diagonal = new double[n];
        for (int edge = 0; edge < weights.length; edge++) {
            int twin = topology.twin(edge);
            if (twin < edge) {
                int tail = surface.tail(edge);
                int head = surface.head(edge);
                double weight = weights[edge] + (twin < 0 ? 0 : weights[twin]);
                double area = twin < 0 ? 0.5 : 0;
                energy.add(tail, head, -weight, area).add(head, tail, -weight, -area);
                diagonal[tail] += weight;
                diagonal[head] += weight;
            }
        }
        for (int vertex : boundary) {
            diagonal[vertex] += shift;
        }
        for (int vertex = 0; vertex < n; vertex++) {
            energy.add(vertex, vertex, topology.isUsed(vertex) ? diagonal[vertex] : 1);
        }
        return energy.build();
    }

    /** Centres the outer loop, gives it unit norm, and turns its first vertex away from the centre onto the u axis. */
    private Matrix normalized(Matrix map) {
        Complex sum = Complex.of(0);
        for (int vertex : boundary) {
            sum = sum.plus(map.entry(vertex, 0));
        }
        Matrix used = Matrix.generate(n, 1, (vertex, _) -> topology.isUsed(vertex) ? 1 : 0);
        Matrix centred = map.minus(used.times(sum.times(1.0 / boundary.length)));
        double norm = onBoundary(centred).norm();
        Complex anchor = Arrays.stream(boundary)
                .mapToObj(vertex -> centred.entry(vertex, 0))
                .filter(point -> point.abs() > 0.1 * norm / Math.sqrt(boundary.length))
                .findFirst()
                .orElseThrow(() -> new Breakdown("the map collapsed to a point"));
        return centred.times(anchor.conjugate().times(1 / (anchor.abs() * norm)));
    }

    /** {@code D x}. */
    private Matrix onBoundary(Matrix x) {
        double[] marks = new double[n];
        for (int vertex : boundary) {
            marks[vertex] = 1;
        }
        return x.scaledRows(marks);
    }
}

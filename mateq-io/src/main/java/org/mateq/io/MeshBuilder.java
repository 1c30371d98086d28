package org.mateq.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;

/** Collects vertices and polygons in any order. It grows as they arrive, so a false count costs no memory. */
final class MeshBuilder {
    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final List<int[]> faces = new ArrayList<>();
    private int vertexCount;

    void addVertex(double x, double y, double z) throws FileFormatException {
        vertexCount++;
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
            throw new FileFormatException("vertex " + vertexCount + " has a coordinate that is not finite");
        }
        coordinates.add(x).add(y).add(z);
    }

    int vertexCount() {
        return vertexCount;
    }

    /** The vertices are counted from 0. */
    void addFace(long[] vertices) throws FileFormatException {
        if (vertices.length < 3 || vertices.length > EarClipping.MOST_CORNERS) {
            throw new FileFormatException("face " + (faces.size() + 1) + " has " + vertices.length
                    + " corners, not 3 to " + EarClipping.MOST_CORNERS);
        }
        int[] face = new int[vertices.length];
        for (int k = 0; k < face.length; k++) {
            face[k] = Math.clamp(vertices[k], -1, Integer.MAX_VALUE);
        }
        faces.add(face);
    }

    Mesh build() throws FileFormatException {
        if (faces.isEmpty()) {
            throw new FileFormatException("the file holds no faces");
        }
        double[] points = coordinates.build().toArray();
        IntStream.Builder corners = IntStream.builder();
        for (int k = 0; k < faces.size(); k++) {
            for (int vertex : faces.get(k)) {
                if (vertex < 0 || vertex >= vertexCount) {
                    throw new FileFormatException(
                            "face " + (k + 1) + " uses a vertex that is not among the " + vertexCount + " of the file");
                }
            }
            EarClipping.triangulate(faces.get(k), points, corners);
        }
        return new Mesh(
                Matrix.generate(vertexCount, 3, (i, j) -> points[3 * i + j]),
                corners.build().toArray());
    }
}

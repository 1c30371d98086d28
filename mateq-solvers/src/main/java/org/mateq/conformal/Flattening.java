package org.mateq.conformal;

import java.util.Arrays;
import java.util.Comparator;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code L f = lambda B f} for the smallest lambda that is not a translation's: the map {@code f = [u; v]} of a triangle
 * mesh to the plane that distorts its angles least, with no vertex pinned.
 *
 * <p>{@code f'L f} is twice the conformal energy, and {@code f'B f} the sum of squares over the outer boundary loop. The
 * residual is {@code |L f - lambda B f|} over {@code |f|} and the root mean square of the row norms of L.
 */
public final class Flattening {
    /** The matrix, the factor and the work of assembling them. */
    private static final double DOUBLES_PER_TRIANGLE = 60;

    private final Surface surface;
    private final Topology topology;
    private final int[] outerLoop;

    private Flattening(Surface surface, Topology topology, int[] outerLoop) {
        this.surface = surface;
        this.topology = topology;
        this.outerLoop = outerLoop;
    }

    /**
     * The problem for a connected, oriented, manifold mesh with a boundary, whose longest loop is the outer one. Vertices
     * that no triangle uses are allowed. Messages count vertices and triangles from 1.
     *
     * @param vertices a row of 2 or 3 coordinates for each vertex
     * @param triangles three vertices for each, counted from 0
     */
    public static Flattening of(StoredMatrix vertices, int[][] triangles) {
        Require.memory(DOUBLES_PER_TRIANGLE * triangles.length, "flattening " + triangles.length + " triangles");
        Surface surface = new Surface(vertices, triangles);
        Topology topology = new Topology(surface);
        int[] longest = topology.loops().stream()
                .max(Comparator.comparingDouble(
                        loop -> Arrays.stream(loop).mapToDouble(surface::length).sum()))
                .orElseThrow();
        return new Flattening(surface, topology, longest);
    }

    /** The problem in which the outer loop is the one through this vertex, counted from 0. */
    public Flattening withOuterLoopThrough(int vertex) {
        int[] chosen = topology.loops().stream()
                .filter(loop -> Arrays.stream(loop).anyMatch(edge -> surface.tail(edge) == vertex))
                .findFirst()
                .orElseThrow(() -> new BadInputException("vertex " + (vertex + 1L) + " is not on a boundary loop"));
        return new Flattening(surface, topology, chosen);
    }

    /** Solves with the Lanczos residual at 1e-12. */
    public ConformalMap solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public ConformalMap solve(Options options) {
        return solve(FlatteningMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public ConformalMap solve(FlatteningMethod method, Options options) {
        return Monitor.run(options, monitor -> switch (method) {
            case AUTO, ISOTROPIC_LANCZOS -> new SpectralMap(surface, topology, outerLoop).solve(monitor);
        });
    }
}

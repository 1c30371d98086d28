package org.mateq.green;

import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.kernel.Parallel;

/**
 * {@code G = (z S00 - H00 - Sigma)^-1} with {@code Sigma = (z S01 - H01) G (z S01' - H01')} and {@code z = E + i eta},
 * the retarded Green's function on the surface of a semi-infinite periodic lead.
 *
 * <p>H00 is the Hamiltonian of one layer, and H01 couples it to the next, deeper one. Unless they are set, the overlaps
 * are S00 = I and S01 = 0, and eta is 0, which means the limit from above. The residual is that of the {@link
 * GreenEquation} for {@code X = G^-1}.
 */
public final class Lead {
    private static final int OVERLAP_SAMPLES = 32;

    private final Periodic chain;
    private final double eta;

    private Lead(Periodic chain, double eta) {
        this.chain = chain;
        this.eta = eta;
    }

    /** The lead with this Hamiltonian, in an orthonormal basis. */
    public static Lead of(StoredMatrix h00, StoredMatrix h01) {
        int n = Require.square("H00", h00);
        Require.shapeLike("H01", h01, "H00", h00);
        SparseMatrix none = SparseMatrix.builder(n, n).build();
        return new Lead(
                new Periodic(hermitian("H00", h00), Require.finite("H01", h01), SparseMatrix.identity(n), none), 0);
    }

    /** Leaves a sparse matrix sparse if it is exactly Hermitian. */
    private static StoredMatrix hermitian(String name, StoredMatrix matrix) {
        if (Require.finite(name, matrix) instanceof SparseMatrix sparse
                && sparse.plus(-1, sparse.adjoint()).norm() == 0) {
            return sparse;
        }
        Require.memory(8.0 * matrix.rows() * matrix.rows(), "a dense " + name + " of order " + matrix.rows());
        return Require.hermitian(name, matrix);
    }

    /** The lead in a basis with these overlaps, which must be positive definite at every wave number. */
    public Lead withOverlap(StoredMatrix s00, StoredMatrix s01) {
        Require.shapeLike("S00", s00, "H00", chain.h00());
        Require.shapeLike("S01", s01, "H00", chain.h00());
        Periodic overlapping =
                new Periodic(chain.h00(), chain.h01(), hermitian("S00", s00), Require.finite("S01", s01));
        for (int k = 0; k < (s01.norm() == 0 ? 1 : OVERLAP_SAMPLES); k++) {
            var _ = overlapping.overlapAt(2 * Math.PI * k / OVERLAP_SAMPLES);
        }
        return new Lead(overlapping, eta);
    }

    /** The lead with this imaginary part eta added to every energy. */
    public Lead withBroadening(double eta) {
        if (!(eta >= 0 && Double.isFinite(eta))) {
            throw new BadInputException("eta must be finite and not negative, but is " + eta);
        }
        return new Lead(chain, eta);
    }

    /** Solves at one energy by the best method. */
    public LeadSolution solve(double energy) {
        return solve(energy, GreenMethod.AUTO, Options.defaults());
    }

    /**
     * Solves at one energy by the given method.
     *
     * @throws org.mateq.NoSolutionException if eta is 0 and G has a pole at that energy
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public LeadSolution solve(double energy, GreenMethod method, Options options) {
        requireFinite("energy", energy);
        return new LeadSolver(chain, eta, method).at(energy, options);
    }

    /** Solves at many energies, on all cores, with the transmission of the perfect wire. */
    public Spectrum sweep(double... energies) {
        return sweep(energies, GreenMethod.AUTO, Options.defaults());
    }

    /** Solves at many energies by the given method. The listener is told of each energy, in order. */
    public Spectrum sweep(double[] energies, GreenMethod method, Options options) {
        return Sweep.of(wire(), energies, method, options).here();
    }

    /** The same sweep, with the energies shared out over a cluster. */
    public Spectrum sweep(double[] energies, GreenMethod method, Options options, Cluster cluster) {
        return Sweep.of(wire(), energies, method, options).on(cluster);
    }

    /** The band structure: a row for each wave number, in radians a layer, with the energies ascending along it. */
    public Matrix bands(double... waveNumbers) {
        requireFinite("wave number", waveNumbers);
        Require.denseMemory(chain.h00(), "band structure");
        double[][] rows = new double[waveNumbers.length][];
        return Monitor.run(Options.defaults(), _ -> {
            Parallel.forEach(rows.length, k -> rows[k] = chain.energiesAt(waveNumbers[k]));
            return Matrix.of(rows);
        });
    }

    static void requireFinite(String name, double... values) {
        if (values.length == 0) {
            throw new BadInputException("at least one " + name + " is needed");
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new BadInputException("each " + name + " must be finite, but one is " + value);
            }
        }
    }

    Wire wire() {
        return new Wire(chain, eta);
    }

    /** The orbitals in a layer. */
    public int order() {
        return chain.order();
    }
}

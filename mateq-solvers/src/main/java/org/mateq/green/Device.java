package org.mateq.green;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Cluster;
import org.mateq.Options;
import org.mateq.green.Junction.Couplings;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;

/**
 * {@code T = trace(Gamma_L G Gamma_R G')} with {@code G = (E SD - HD - Sigma_L - Sigma_R)^-1}, the transmission through
 * a device between two leads.
 *
 * <p>In both leads H01 couples a layer to the one on its right. Unless couplings are given, each lead joins the device
 * as it would another layer of its own: the left one at the first orbitals, and the right one at the last.
 */
public final class Device {
    private final Lead left;
    private final Matrix hamiltonian;
    private final Matrix overlap;
    private final @Nullable Lead right;
    private final @Nullable Couplings couplings;

    private Device(Lead left, Matrix hamiltonian, Matrix overlap, @Nullable Lead right, @Nullable Couplings couplings) {
        this.left = left;
        this.hamiltonian = hamiltonian;
        this.overlap = overlap;
        this.right = right;
        this.couplings = couplings;
    }

    /** The device with the Hamiltonian HD, and this lead on both sides. */
    public static Device of(Lead lead, StoredMatrix hamiltonian) {
        int order = Require.square("HD", hamiltonian);
        Require.memory(50.0 * order * order, "a dense device of order " + order);
        return new Device(lead, Require.hermitian("HD", hamiltonian), Matrix.identity(order), null, null);
    }

    /** The device with another lead on its right. */
    public Device withRightLead(Lead lead) {
        return new Device(left, hamiltonian, overlap, lead, couplings);
    }

    /** The device with the overlap SD among its own orbitals. */
    public Device withOverlap(StoredMatrix sd) {
        Require.shapeLike("SD", sd, "HD", hamiltonian);
        Matrix definite = Require.hermitian("SD", sd);
        if (!Cholesky.isPositiveDefinite(definite)) {
            throw new BadInputException("the overlap SD must be positive definite, but is not");
        }
        return new Device(left, hamiltonian, definite, right, couplings);
    }

    /** The device with the hoppings VL from the left surface to it and VR from it to the right one, and no overlap. */
    public Device withCouplings(StoredMatrix vl, StoredMatrix vr) {
        Require.columnsLike("VL", vl, "HD", hamiltonian);
        Require.rowsLike("VR", vr, "HD", hamiltonian);
        Couplings given = new Couplings(Require.dense("VL", vl), Require.dense("VR", vr));
        return new Device(left, hamiltonian, overlap, right, given);
    }

    /** Solves at many energies, on all cores. The channels and the density of states are those of the first lead. */
    public Spectrum sweep(double... energies) {
        return sweep(energies, GreenMethod.AUTO, Options.defaults());
    }

    /** Solves at many energies, with the given method for the leads. */
    public Spectrum sweep(double[] energies, GreenMethod method, Options options) {
        return Sweep.of(junction(), energies, method, options).here();
    }

    /** The same sweep, with the energies shared out over a cluster. */
    public Spectrum sweep(double[] energies, GreenMethod method, Options options, Cluster cluster) {
        return Sweep.of(junction(), energies, method, options).on(cluster);
    }

    private Junction junction() {
        return new Junction(left.wire(), hamiltonian, overlap, right == null ? null : right.wire(), couplings);
    }
}

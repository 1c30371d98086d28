package org.mateq.riccati;

import org.jspecify.annotations.Nullable;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Balancing;

/** The validated data of a dense Riccati equation in either time domain. */
record RiccatiProblem(
        TimeDomain time,
        Matrix a,
        Matrix e,
        Matrix b,
        Matrix q,
        Matrix r,
        Matrix s,
        @Nullable Matrix initialGain) {

    static RiccatiProblem of(TimeDomain time, StoredMatrix a, StoredMatrix b, StoredMatrix q, StoredMatrix r) {
        int n = requirePlant(a, b);
        Require.shapeLike("Q", q, "A", a);
        Require.inputWeight("R", r, b);
        Matrix weight = Require.hermitian("R", r);
        if (time == TimeDomain.CONTINUOUS) {
            Require.invertible("R", weight, ", but the continuous equation contains its inverse");
        }
        return new RiccatiProblem(
                time,
                Require.dense("A", a),
                Matrix.identity(n),
                Require.dense("B", b),
                Require.hermitian("Q", q),
                weight,
                Matrix.zeros(n, b.columns()),
                null);
    }

    static RiccatiProblem ofOutput(TimeDomain time, StoredMatrix a, StoredMatrix b, StoredMatrix c, StoredMatrix r) {
        requirePlant(a, b);
        Require.columnsLike("C", c, "A", a);
        Matrix output = Require.dense("C", c);
        return of(time, a, b, output.adjoint().timesHermitian(output), r);
    }

    private static int requirePlant(StoredMatrix a, StoredMatrix b) {
        int n = Require.square("A", a);
        Require.rowsLike("B", b, "A", a);
        Require.denseMemory(a, "Riccati equation");
        return n;
    }

    RiccatiProblem withMass(StoredMatrix mass) {
        Require.shapeLike("E", mass, "A", a);
        Matrix dense = Require.dense("E", mass);
        Require.invertible("E", dense, ", but the dense Riccati solvers need an invertible mass matrix");
        return new RiccatiProblem(time, a, dense, b, q, r, s, initialGain);
    }

    RiccatiProblem withCrossWeight(StoredMatrix cross) {
        Require.shapeLike("S", cross, "B", b);
        return new RiccatiProblem(time, a, e, b, q, r, Require.dense("S", cross), initialGain);
    }

    RiccatiProblem withInitialGain(StoredMatrix gain) {
        Require.shapeLike("K0", gain, "B'", b.adjoint());
        return new RiccatiProblem(time, a, e, b, q, r, s, Require.dense("K0", gain));
    }

    int order() {
        return a.rows();
    }

    boolean isContinuous() {
        return time == TimeDomain.CONTINUOUS;
    }

    Pencil openLoop() {
        return new Pencil(a, e);
    }

    Pencil closedLoop(Matrix gain) {
        return new Pencil(a.plusProduct(b, gain.times(-1)), e);
    }

    /** The coordinates that balance the Hamiltonian. Only the diagonal of R is used, so that R may be singular. */
    Balancing balancing() {
        double[] reach = Entries.columnNorms(b);
        double stateWeight = isContinuous() ? 0 : Entries.typicalGain(q);
        double[] factors = new double[reach.length];
        for (int j = 0; j < factors.length; j++) {
            double weight = r.entry(j, j).abs();
            if (weight == 0) {
                weight = isContinuous() ? r.norm() : stateWeight * reach[j] * reach[j];
            }
            factors[j] = weight > 0 ? 1 / Math.sqrt(weight) : 0;
        }
        Matrix inputs = b.scaledColumns(factors);
        return Balancing.ofHamiltonian(a, e, inputs.timesHermitian(inputs.adjoint()), q);
    }

    /** The problem in the coordinates {@code x = D y}, whose solution is {@code D X D}. */
    RiccatiProblem in(Balancing d) {
        Matrix gain =
                initialGain == null ? null : d.times(initialGain.adjoint()).adjoint();
        return new RiccatiProblem(time, d.similar(a), d.similar(e), d.solve(b), d.congruent(q), r, d.times(s), gain);
    }

    /** What X would roughly be if every matrix were a scalar. */
    double typicalSolution() {
        double mass = Entries.typicalGain(e);
        double dynamics = Entries.typicalGain(a) / mass;
        double weight = Entries.typicalGain(q);
        double effort = Entries.typicalGain(r) / Math.pow(Entries.typicalGain(b) / mass, 2);
        double size = isContinuous()
                ? Math.sqrt(weight * effort) + dynamics * effort
                : weight + Math.max(1, dynamics * dynamics) * effort;
        return (size > 0 && Double.isFinite(size) ? size : 1) / (mass * mass);
    }
}

package org.mateq.switched;

import java.util.Optional;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/** One mode {@code E x' = A x + B u, y = C x} of a switched system. */
record Mode(StoredMatrix a, StoredMatrix e, Matrix b, Matrix c) {
    private static final int LARGEST_DENSE = 500;

    Mode(StoredMatrix a, Matrix b, Matrix c) {
        this(a, Matrix.identity(a.rows()), b, c);
    }

    /** With B replaced by the given inputs. */
    LinearSystem system(Matrix inputs) {
        return LinearSystem.of(a, inputs).withMass(e);
    }

    int order() {
        return a.rows();
    }

    boolean isLarge() {
        return a instanceof SparseMatrix && order() > LARGEST_DENSE;
    }

    /** The mode whose reachability is the observability of this one. */
    Mode dual() {
        return new Mode(a.adjoint(), e.adjoint(), c.adjoint(), b.adjoint());
    }

    Mode in(Units units) {
        double[] rows = units.equations();
        double[] states = units.states();
        return new Mode(
                Units.scaled(rows, a, states),
                Entries.isIdentity(e) ? e : Units.scaled(rows, e, states),
                b.scaledRows(rows),
                c.scaledColumns(states));
    }

    /** The mean decay rate of a state by itself, which no change of the states' units alters. */
    double rate() {
        double[] decay = Entries.diagonal(a);
        double[] mass = Entries.isIdentity(e) ? Vectors.ones(order()) : Entries.diagonal(e);
        return IntStream.range(0, order())
                .filter(i -> mass[i] != 0)
                .mapToDouble(i -> Math.abs(decay[i] / mass[i]))
                .average()
                .orElse(0);
    }

    /** The largest eigenvalue of {@code A E' + E A'}. */
    double growth() {
        return 2
                * SwitchedGramians.largestEigenvalue(
                        a.toDense().times(Require.dense("E", e).adjoint()).hermitianPart());
    }

    /** On bases with {@code left'E right = I}. */
    Mode projected(Matrix left, Matrix right) {
        return new Mode(left.adjoint().times(a.times(right)), left.adjoint().times(b), c.times(right));
    }

    /** The first states alone. */
    Mode leading(int count) {
        return new Mode(a.toDense().submatrix(0, count, 0, count), b.rowRange(0, count), c.columnRange(0, count));
    }

    ShiftedSystem shifted() {
        return ShiftedSystem.of(LargePencil.of(system(b)), LowRankSettings.defaults());
    }

    /** A pole that is not stable. */
    Optional<Complex> unstablePole(Monitor monitor) {
        if (isLarge()) {
            return Optional.of(ModeSearch.unstable(shifted(), monitor))
                    .filter(modes -> !modes.isEmpty())
                    .map(Modes::worst);
        }
        return MeanSquare.unstablePole(TimeDomain.CONTINUOUS, new Pencil(a.toDense(), Require.dense("E", e)));
    }
}

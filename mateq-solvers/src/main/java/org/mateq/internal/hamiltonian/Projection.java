package org.mateq.internal.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.internal.Entries;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.lowrank.Dynamics;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.riccati.Care;

/** The control problem on the span of orthonormal columns W, where {@code X = W Xr W'}. */
public record Projection(Loop loop, Matrix w, Matrix a, Matrix e, Matrix q) {
    private static final double DEPENDENT = 1e-10;

    public static Projection empty(Loop loop) {
        Matrix none = Matrix.zeros(0, 0);
        return new Projection(loop, Matrix.zeros(loop.order(), 0), none, none, none);
    }

    public int size() {
        return w.columns();
    }

    public Matrix b() {
        return w.adjoint().times(loop.b());
    }

    /** Orthonormal columns for what the block adds to the span, the most independent first. */
    public Matrix novelty(Matrix block) {
        return novelty(w, block);
    }

    /** The same for any orthonormal columns W. */
    public static Matrix novelty(Matrix w, Matrix block) {
        if (block.columns() == 0) {
            return block;
        }
        double[] scales = Arrays.stream(Entries.columnNorms(block))
                .map(norm -> norm > 0 ? 1 / norm : 0)
                .toArray();
        Qr qr = Qr.of(outside(w, outside(w, block.scaledColumns(scales))));
        Svd svd = Svd.of(qr.r());
        int rank = (int)
                Arrays.stream(svd.values()).filter(value -> value > DEPENDENT).count();
        return Qr.of(outside(w, qr.q().times(svd.u().columnRange(0, rank)))).q();
    }

    private static Matrix outside(Matrix w, Matrix block) {
        return block.minus(w.times(w.adjoint().times(block)));
    }

    /** The projection on a basis that also has these columns, which come from {@link #novelty}. */
    public Projection with(Matrix v) {
        if (v.columns() == 0) {
            return this;
        }
        Dynamics dynamics = loop.dynamics();
        Matrix weighted = loop.timesQ(v);
        return new Projection(
                loop,
                w.beside(v),
                bordered(a, v, dynamics.timesA(v), dynamics.adjointTimesA(v)),
                bordered(e, v, dynamics.timesE(v), dynamics.adjointTimesE(v)),
                bordered(q, v, weighted, weighted).hermitianPart());
    }

    private Matrix bordered(Matrix known, Matrix v, Matrix image, Matrix adjointImage) {
        return Matrix.ofBlocks(
                known,
                w.adjoint().times(image),
                adjointImage.adjoint().times(w),
                v.adjoint().times(image));
    }

    /** Xr by Galerkin's condition; nothing if the small plant cannot be stabilized. */
    public Optional<Matrix> galerkin() {
        try {
            return Optional.of(Care.of(a, b(), q, Matrix.identity(loop.b().columns()))
                    .withMass(e)
                    .solve()
                    .x());
        } catch (NoSolutionException | NotConvergedException | BadInputException unsolvable) {
            return Optional.empty();
        }
    }

    /** Xr from the stable subspace of the projected inverse of the Hamiltonian. */
    public Matrix projectedInverse() {
        HamiltonianInverse hamiltonian = HamiltonianInverse.of(loop);
        Matrix left = loop.dynamics().adjointTimesE(w);
        Matrix right = loop.dynamics().timesE(w);
        Lu mass = Lu.of(e);
        List<Matrix> columns = new ArrayList<>();
        Matrix zero = Matrix.zeros(w.rows(), 1);
        for (int j = 0; j < 2 * size(); j++) {
            Parallel.stopIfInterrupted();
            int i = j % size();
            Matrix z = hamiltonian.solve(
                    j < size() ? right.columnRange(i, i + 1).above(zero) : zero.above(left.columnRange(i, i + 1)));
            columns.add(mass.solve(left.adjoint().times(HamiltonianInverse.state(z)))
                    .above(mass.solveAdjoint(right.adjoint().times(HamiltonianInverse.costate(z)))));
        }
        Schur schur = Schur.of(Matrix.sideBySide(columns));
        List<Complex> values = schur.eigenvalues();
        if (values.stream().filter(value -> value.real() < 0).count() != size()) {
            throw new Breakdown("the projected inverse has eigenvalues on the imaginary axis; try another basis");
        }
        Matrix stable = schur.reordered(i -> values.get(i).real() < 0).z().columnRange(0, size());
        return Lu.of(e.times(HamiltonianInverse.state(stable))).solveRight(HamiltonianInverse.costate(stable));
    }

    public Matrix gain(Matrix x) {
        return loop.dynamics().adjointTimesE(w.times(x.adjoint().times(b()))).adjoint();
    }

    /** The Riccati residual of {@code W Xr W'}, applied to {@code W Y}. */
    public Matrix residual(Matrix x, Matrix y) {
        Dynamics dynamics = loop.dynamics();
        Matrix closed = a.minus(b().times(b().adjoint().times(x).times(e)));
        return dynamics.adjointTimesA(w.times(x.times(e).times(y)))
                .plus(dynamics.adjointTimesE(w.times(x.times(closed).times(y))))
                .plus(loop.timesQ(w.times(y)));
    }

    /** The few directions in which the inputs move the closed loop most, each scaled by how far. */
    Matrix excited(Matrix x, int count) {
        Matrix closed = a.minus(b().times(b().adjoint().times(x).times(e)));
        try {
            Matrix gramian = Lyapunov.ofInput(closed, b()).withMass(e).solve().x();
            Matrix factor = SignedFactor.ofHermitian(gramian, 0).z();
            return factor.columns() == 0 ? b() : factor.columnRange(0, Math.min(count, factor.columns()));
        } catch (NoSolutionException | NotConvergedException | BadInputException undamped) {
            // A small loop may keep a pole on the axis that a larger one will move.
            return Matrix.identity(size());
        }
    }
}

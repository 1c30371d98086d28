package org.mateq.system;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.Dynamics;

/**
 * {@code E x' = (A + U V') x + G p + B u, G'x = 0, y = C x + D u}, or with a sample time the same for {@code x+}.
 *
 * <p>Immutable; dense or sparse, real or complex. Every control solver takes it, and either honours each of its parts
 * or refuses that part by name. The accessors give these first-order matrices for a system of second order too.
 */
public final class LinearSystem {
    private static final int LARGEST_DENSE = 1000;

    private final Motion motion;
    private final StoredMatrix b;
    private final StoredMatrix c;
    private final StoredMatrix d;
    private final OptionalDouble sampleTime;

    private LinearSystem(Motion motion, StoredMatrix b, StoredMatrix c, StoredMatrix d, OptionalDouble sampleTime) {
        this.motion = motion;
        this.b = b;
        this.c = c;
        this.d = d;
        this.sampleTime = sampleTime;
    }

    private static LinearSystem of(Motion motion) {
        Matrix none = Matrix.zeros(motion.a().rows(), 0);
        return new LinearSystem(motion, none, none.adjoint(), zeros(0, 0), OptionalDouble.empty());
    }

    /** {@code x' = A x}, so far without inputs and outputs. */
    public static LinearSystem of(StoredMatrix a) {
        return of(Motion.of(a));
    }

    /** {@code x' = A x + B u}. */
    public static LinearSystem of(StoredMatrix a, StoredMatrix b) {
        return of(a).withInput(b);
    }

    /** {@code x' = A x + B u, y = C x}. */
    public static LinearSystem of(StoredMatrix a, StoredMatrix b, StoredMatrix c) {
        return of(a, b).withOutput(c);
    }

    /** {@code E x' = A x} by your own products and linear solver, so far without inputs and outputs. */
    public static LinearSystem of(Dynamics dynamics) {
        return of(Motion.of(dynamics));
    }

    /** {@code M x'' + D x' + K x = 0}, so far without inputs and outputs. The state is {@code (x, x')}. */
    public static LinearSystem secondOrder(StoredMatrix m, StoredMatrix d, StoredMatrix k) {
        return of(Motion.of(new SecondOrder(m, d, k)));
    }

    /** {@code M x'' + D x' + K x = B u, y = C x}. The state is {@code (x, x')}. */
    public static LinearSystem secondOrder(
            StoredMatrix m, StoredMatrix d, StoredMatrix k, StoredMatrix b, StoredMatrix c) {
        return secondOrder(m, d, k).withInput(b).withOutput(c);
    }

    /** The system with this B, and {@code D = 0}. In second order, B has a row for each position or for each state. */
    public LinearSystem withInput(StoredMatrix input) {
        int firstRow = 0;
        if (motion.secondOrder() != null && input.rows() != order()) {
            Require.rowsLike("B", input, "M", motion.secondOrder().mass());
            firstRow = input.rows();
        } else {
            Require.rowsLike("B", input, "A", motion.a());
        }
        StoredMatrix whole = placed(Require.finite("B", input), firstRow, 0, order(), input.columns());
        return new LinearSystem(motion, whole, c, zeros(outputs(), input.columns()), sampleTime);
    }

    /** The system with this C, and {@code D = 0}. In second order, C sees the positions or else the whole state. */
    public LinearSystem withOutput(StoredMatrix output) {
        if (motion.secondOrder() != null && output.columns() != order()) {
            Require.columnsLike("C", output, "M", motion.secondOrder().mass());
        } else {
            Require.columnsLike("C", output, "A", motion.a());
        }
        StoredMatrix whole = placed(Require.finite("C", output), 0, 0, output.rows(), order());
        return new LinearSystem(motion, b, whole, zeros(output.rows(), inputs()), sampleTime);
    }

    /** The system of second order with {@code Cv x'} added to its output, or as its output if it has none. */
    public LinearSystem withVelocityOutput(StoredMatrix cv) {
        SecondOrder matrices =
                secondOrder().orElseThrow(() -> new BadInputException("Cv needs a system of second order"));
        Require.columnsLike("Cv", cv, "M", matrices.mass());
        StoredMatrix velocities = placed(Require.finite("Cv", cv), 0, cv.columns(), cv.rows(), order());
        if (outputs() == 0) {
            return withOutput(velocities);
        }
        Require.rowsLike("Cv", cv, "C", c);
        SparseMatrix sum = c.toSparse().plus(1, velocities.toSparse());
        return new LinearSystem(motion, b, c instanceof Matrix ? sum.toDense() : sum, d, sampleTime);
    }

    /** The system with this feedthrough D. */
    public LinearSystem withFeedthrough(StoredMatrix feedthrough) {
        Require.shapeLike("D", feedthrough, "C B", d);
        return new LinearSystem(motion, b, c, Require.finite("D", feedthrough), sampleTime);
    }

    /** The system with this mass matrix E. A singular one of index 1 or 2 is recognized from its zero rows and columns. */
    public LinearSystem withMass(StoredMatrix e) {
        return with(motion.withMass(e));
    }

    /**
     * The system on the states, or in second order the positions, with {@code G'x = 0}. G may be given transposed, and
     * its columns may depend on each other.
     */
    public LinearSystem withConstraint(StoredMatrix g) {
        return with(motion.withConstraint(g));
    }

    /** The system with {@code A + U V'} for A, where U and V are thin. */
    public LinearSystem withUpdate(StoredMatrix u, StoredMatrix v) {
        return with(motion.withUpdate(u, v));
    }

    /** The system whose matrices are those of one step of this length. */
    public LinearSystem withSampleTime(double step) {
        return new LinearSystem(motion, b, c, d, OptionalDouble.of(RequireReal.positive("Ts", step)));
    }

    private LinearSystem with(Motion other) {
        return new LinearSystem(other, b, c, d, sampleTime);
    }

    /** The number of states. */
    public int order() {
        return motion.a().rows();
    }

    /** The number of inputs. */
    public int inputs() {
        return b.columns();
    }

    /** The number of outputs. */
    public int outputs() {
        return c.rows();
    }

    /**
     * A, without the update.
     *
     * @throws IllegalStateException if the system is given by its {@link #dynamics}
     */
    public StoredMatrix a() {
        return stored().a();
    }

    /**
     * E, which is the identity unless one was given.
     *
     * @throws IllegalStateException if the system is given by its {@link #dynamics}
     */
    public StoredMatrix e() {
        return stored().e();
    }

    /** B. */
    public StoredMatrix b() {
        return b;
    }

    /** C. */
    public StoredMatrix c() {
        return c;
    }

    /** The feedthrough D. */
    public StoredMatrix d() {
        return d;
    }

    /** G, with a row for each state; it has no columns if there is no constraint. */
    public StoredMatrix constraint() {
        return motion.g();
    }

    /** U of the update {@code U V'}; it has no columns if there is none. */
    public Matrix updateLeft() {
        return motion.u();
    }

    /** V of the update {@code U V'}. */
    public Matrix updateRight() {
        return motion.v();
    }

    /** M, D and K, if the system is of second order. */
    public Optional<SecondOrder> secondOrder() {
        return Optional.ofNullable(motion.secondOrder());
    }

    /** Your own products and linear solver, if the system was given by those. */
    public Optional<Dynamics> dynamics() {
        return Optional.ofNullable(motion.own());
    }

    /** The length of a step; empty in continuous time. */
    public OptionalDouble sampleTime() {
        return sampleTime;
    }

    /** Whether any of its matrices is complex. */
    public boolean isComplex() {
        return motion.isComplex() || b.isComplex() || c.isComplex() || d.isComplex();
    }

    /** Whether a dense X would be a waste: A is sparse or your own, and there are over 1000 states. */
    public boolean isLarge() {
        return motion.a() instanceof SparseMatrix && order() > LARGEST_DENSE;
    }

    /** Whether it has a constraint, an update, or an E with a zero column: what the low-rank solvers suit at any size. */
    public boolean isImplicit() {
        return motion.g().columns() + motion.u().columns() > 0
                || (motion.own() == null && Entries.hasZeroColumn(motion.e()));
    }

    private Motion stored() {
        if (motion.own() != null) {
            throw new IllegalStateException("the system is given by its dynamics, and has no stored A or E");
        }
        return motion;
    }

    private static SparseMatrix zeros(int rows, int columns) {
        return SparseMatrix.builder(rows, columns).build();
    }

    /** The block within a matrix of zeros that is stored like it. */
    private static StoredMatrix placed(StoredMatrix block, int row, int column, int rows, int columns) {
        if (block.rows() == rows && block.columns() == columns) {
            return block;
        }
        SparseMatrix whole =
                SparseMatrix.builder(rows, columns).add(row, column, block).build();
        return block instanceof Matrix ? whole.toDense() : whole;
    }

    /** Whether the other is a system with equal parts. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinearSystem that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<Object> parts() {
        return List.of(motion, b, c, d, sampleTime);
    }

    /** Its kind and size, in words. */
    @Override
    public String toString() {
        StringJoiner words = new StringJoiner(", ", "LinearSystem[", "]");
        words.add("order " + order()).add("inputs " + inputs()).add("outputs " + outputs());
        secondOrder().ifPresent(_ -> words.add("of second order"));
        dynamics().ifPresent(_ -> words.add("own dynamics"));
        if (motion.g().columns() > 0) {
            words.add("constrained");
        }
        sampleTime.ifPresent(step -> words.add("sample time " + step));
        return words.toString();
    }
}

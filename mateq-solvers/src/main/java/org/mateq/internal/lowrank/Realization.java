package org.mateq.internal.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.units.UnitSearch;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftedSolver;
import org.mateq.system.LinearSystem;

/**
 * The pencil that the solvers work on, and the way between its states and the user's. If E has zero rows, the
 * solvers see the differential states alone. Once it is {@link #scaled}, they see them in other units.
 */
public record Realization(
        LargePencil pencil,
        @Nullable Embedding embedding,
        @Nullable Units units) {
    /** Units that differ by no more than this, as those of a graded mesh do, are not worth a pass over each block. */
    private static final double MODEST_SPREAD = 256;

    /** The user's rows and columns, differential ones first. */
    @SuppressWarnings("ArrayRecordComponent")
    record Embedding(BorderedPencil pencil, int[] rows, int[] columns) {
        Matrix differential(Matrix block, int[] order) {
            return Reordering.rows(block, Arrays.copyOf(order, pencil.order()));
        }

        Matrix algebraic(Matrix block, int[] order) {
            return Reordering.rows(block, Arrays.copyOfRange(order, pencil.order(), order.length));
        }

        Matrix join(Matrix differential, @Nullable Matrix algebraic, int[] order) {
            Matrix rest =
                    algebraic == null ? Matrix.zeros(order.length - pencil.order(), differential.columns()) : algebraic;
            return Reordering.rows(differential.above(rest), Reordering.inverse(order));
        }
    }

    Realization(LargePencil pencil) {
        this(pencil, null, null);
    }

    /** Recognizes the structure of a system, which for a descriptor system takes a factorization or two. */
    public static Realization of(LinearSystem system, LowRankSettings settings) {
        Realization plain = system.dynamics()
                .map(own -> new Realization(new UserPencil(own)))
                .orElseGet(() -> ofMatrices(system, settings));
        return plain.updated(system.updateLeft(), system.updateRight());
    }

    private static Realization ofMatrices(LinearSystem system, LowRankSettings settings) {
        SparseMatrix a = system.a().toSparse();
        SparseMatrix e = Entries.isIdentity(system.e())
                ? SparseMatrix.identity(a.rows())
                : system.e().toSparse();
        boolean direct = settings.solver() == ShiftedSolver.DIRECT;
        if (system.constraint().columns() > 0) {
            return new Realization(constrained(a, system.constraint().toSparse(), e, settings));
        }
        if (Descriptor.hasAlgebraicPart(e)) {
            if (!direct) {
                throw new BadInputException("a system with a singular E needs the direct solver");
            }
            return Descriptor.realize(a, e, settings.ordering());
        }
        if (!direct) {
            return new Realization(new IterativePencil(a, e, settings));
        }
        MatrixPencil whole = new MatrixPencil(a, e, settings.ordering());
        return new Realization(system.secondOrder()
                .<LargePencil>map(matrices -> new SecondOrderPencil(whole, matrices))
                .orElse(whole));
    }

    private static LargePencil constrained(SparseMatrix a, SparseMatrix g, SparseMatrix e, LowRankSettings settings) {
        if (settings.solver() == ShiftedSolver.CG) {
            throw new BadInputException(
                    "a constraint makes the systems indefinite, so they need GMRES or the direct solver");
        }
        try {
            return settings.solver() == ShiftedSolver.DIRECT
                    ? IndexTwoPencil.of(a, g, e, settings.ordering())
                    : SaddleGmresPencil.of(a, g, e, settings);
        } catch (Breakdown singular) {
            throw new BadInputException("E is singular on the states that satisfy G'x = 0, so the index is above 2");
        }
    }

    private Realization updated(Matrix u, Matrix v) {
        if (u.columns() == 0) {
            return this;
        }
        if (embedding != null
                && embedding.algebraic(u, embedding.rows).norm()
                                + embedding.algebraic(v, embedding.columns).norm()
                        > 0) {
            throw new BadInputException("the update U V' must not touch the algebraic rows or columns");
        }
        return new Realization(new UpdatedPencil(pencil, input("U", u), output("V", v)), embedding, null);
    }

    /**
     * The same in units that suit the system, unless the user's do, or it has no matrices to find them from.
     *
     * @param b the inputs, in like units; it may have no columns
     * @param adjointOfC likewise. Only the lengths of its rows count, so the roots of the diagonal of a Q will do
     */
    public Realization scaled(LinearSystem system, TimeDomain time, Matrix b, Matrix adjointOfC) {
        if (system.dynamics().isPresent()) {
            return this;
        }
        Units found = unitSearch(system, time)
                .reachedBy(input("B", b))
                .seenBy(output("C", adjointOfC).adjoint())
                .find();
        if (embedding != null && embedding.pencil instanceof IndexOnePencil) {
            // The search saw no link that passes through an algebraic state, and may have magnified those.
            found = ProbedBalance.of(pencil, found);
        }
        return found.spread() <= MODEST_SPREAD ? this : in(found.congruentWithin(4));
    }

    /**
     * The same in units in which a Gramian is of like size in every group of states that act on each other. A and B
     * alone do not tell that, and a slow group whose rows are small would be lost in the residual.
     *
     * @param rowSizes about the roots of the Gramian's diagonal, which are asked for only if there are several groups
     */
    public Realization evened(LinearSystem system, boolean costate, Supplier<double[]> rowSizes) {
        List<int[]> groups = system.dynamics().isPresent()
                ? List.of()
                : unitSearch(system, TimeDomain.CONTINUOUS).groups();
        if (groups.size() <= 1) {
            return this;
        }
        Units ofStates = Units.ofGroups(groups, rowSizes.get());
        Units further = costate ? ofStates.adjoint() : ofStates;
        return further.spread() <= MODEST_SPREAD ? this : in(further);
    }

    private UnitSearch unitSearch(LinearSystem system, TimeDomain time) {
        return embedding == null
                ? Units.of(time, system.a(), system.e())
                : Units.of(time, embedding.pencil.a.a11(), embedding.pencil.e11);
    }

    /** The same in these further units. */
    public Realization in(Units further) {
        return new Realization(
                new ScaledPencil(pencil, further), embedding, units == null ? further : units.then(further));
    }

    /** Multiplies each row by the factor of its equation, or else by that of its state. */
    private Matrix times(Matrix block, boolean ofEquations) {
        return units == null ? block : block.scaledRows(ofEquations ? units.equations() : units.states());
    }

    private Matrix over(Matrix block, boolean ofEquations) {
        return units == null
                ? block
                : block.scaledRows(Units.inverse(ofEquations ? units.equations() : units.states()));
    }

    /** B as it acts on the pencil's states. */
    public Matrix input(String name, Matrix b) {
        return times(differentialInput(name, b), true);
    }

    private Matrix differentialInput(String name, Matrix b) {
        if (embedding == null) {
            return b;
        }
        Matrix direct = embedding.differential(b, embedding.rows);
        Matrix algebraic = embedding.algebraic(b, embedding.rows);
        if (embedding.pencil instanceof IndexOnePencil one) {
            return direct.plus(one.a.a12().times(one.solveAlgebraic(algebraic)));
        }
        return requireZero(algebraic, name + " acts on equations without a derivative", direct);
    }

    /** C' as it sees the pencil's states. */
    public Matrix output(String name, Matrix adjointOfC) {
        return times(differentialOutput(name, adjointOfC), false);
    }

    private Matrix differentialOutput(String name, Matrix adjointOfC) {
        if (embedding == null) {
            return adjointOfC;
        }
        Matrix direct = embedding.differential(adjointOfC, embedding.columns);
        Matrix algebraic = embedding.algebraic(adjointOfC, embedding.columns);
        if (embedding.pencil instanceof IndexOnePencil one) {
            return direct.plus(one.a.a21().adjointTimes(one.solveAdjointAlgebraic(algebraic)));
        }
        return requireZero(algebraic, name + " depends on states without a derivative", direct);
    }

    /** The path from B to C through the algebraic equations alone. */
    public Matrix feedthrough(Matrix b, Matrix adjointOfC) {
        if (embedding == null || !(embedding.pencil instanceof IndexOnePencil one)) {
            return Matrix.zeros(adjointOfC.columns(), b.columns());
        }
        return embedding
                .algebraic(adjointOfC, embedding.columns)
                .adjoint()
                .times(one.solveAlgebraic(embedding.algebraic(b, embedding.rows)));
    }

    /** Columns that are states, or costates, with the algebraic entries that follow from them; multipliers are 0. */
    public Matrix expanded(Matrix columns, boolean costate) {
        Matrix z = times(columns, costate);
        if (embedding == null) {
            return z;
        }
        Matrix algebraic = null;
        if (embedding.pencil instanceof IndexOnePencil one) {
            algebraic = costate
                    ? one.solveAdjointAlgebraic(one.a.a12().adjointTimes(z))
                    : one.solveAlgebraic(one.a.a21().times(z));
        }
        return embedding.join(z, algebraic, costate ? embedding.rows : embedding.columns);
    }

    /** The reverse of {@link #expanded}. */
    public Matrix restricted(Matrix z, boolean costate) {
        return over(
                embedding == null ? z : embedding.differential(z, costate ? embedding.rows : embedding.columns),
                costate);
    }

    /** K', which feeds back the differential states only. */
    public Matrix expandedGain(Matrix adjointOfK) {
        Matrix gain = over(adjointOfK, false);
        return embedding == null ? gain : embedding.join(gain, null, embedding.columns);
    }

    private static Matrix requireZero(Matrix algebraic, String finding, Matrix result) {
        if (algebraic.norm() > 0) {
            throw new BadInputException(
                    finding + " (E or M is zero there), which is not supported where these give the system index 2");
        }
        return result;
    }
}

package org.mateq.internal.loop;

import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.Realization;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.UnconstrainedPencil;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * A plant as the methods see it: in units that suit it, without a constraint, and with the cross weight taken into the
 * loop and the cost.
 *
 * @param offset the gain that the cross weight adds to theirs
 * @param isArtificial tells the poles that stand in for the constraint
 * @param inputUnit the unit of the inputs, whose square is that of the cost
 */
public record OpenPlant(
        Loop loop,
        Cost cost,
        Matrix offset,
        Predicate<Complex> isArtificial,
        Realization realization,
        double inputUnit) {
    /** Up to this order, the units of the user's own dynamics are found from their matrices. */
    private static final int LARGEST_FORMED = 1000;

    /** A common factor within this of 1 is not worth having. */
    private static final double MODEST = 16;

    /** A bare plant is known by its products alone, so that every solve is an iteration. */
    public static OpenPlant of(LinearSystem system, boolean bare, Cost given) {
        Matrix inputs = given.perUnitInput(Require.thin("B", system.b()));
        Realization realization = realize(system, inputs, given.sight());
        LargePencil pencil = realization.pencil();
        Matrix reach = realization.input("B", inputs);
        double unit = inputUnit(reach, realization.output("Q", given.sight()));
        Matrix b = reach.times(unit);
        Matrix states = realization.output("Q", Matrix.generate(system.order(), 1, (_, _) -> 1 / unit));
        Cost scaled = given.in(states.toColumnMajor());
        Cost cost = scaled.withoutCrossWeight();
        Matrix offset = scaled.perUnitInput(scaled.s()).adjoint();
        if (!pencil.isConstrained()) {
            Loop loop = loop(pencil, bare, b, cost).closedBy(offset);
            return new OpenPlant(loop, cost, offset, _ -> false, realization, unit);
        }
        UnconstrainedPencil free = new UnconstrainedPencil(pencil, LowRankSettings.defaults());
        Cost projected = cost.projected(free::project, free::projectAdjoint);
        Matrix allowed = free.projectAdjoint(offset.adjoint()).adjoint();
        Loop loop = loop(free, bare, free.inputs(b), projected).closedBy(allowed);
        return new OpenPlant(loop, projected, allowed, free::isArtificial, realization, unit);
    }

    private static Realization realize(LinearSystem system, Matrix b, Matrix sight) {
        Realization plain = Realization.of(system, LowRankSettings.defaults());
        int n = system.order();
        if (plain.pencil().order() != n) {
            throw new BadInputException((system.secondOrder().isPresent() ? "M" : "E")
                    + " is singular, which only the low-rank Riccati solver can take");
        }
        LinearSystem stored = system.dynamics().isPresent() && n <= LARGEST_FORMED ? formed(plain.pencil()) : system;
        Realization scaled = plain.scaled(stored, TimeDomain.CONTINUOUS, b, sight);
        Matrix probe = Entries.probe(n, 1);
        double factor = unlessModest(
                Math.sqrt(probe.norm() / scaled.pencil().timesE(probe).norm()));
        double[] factors = DoubleStream.generate(() -> factor).limit(n).toArray();
        return factor == 1 ? scaled : scaled.in(new Units(factors, factors));
    }

    private static LinearSystem formed(LargePencil pencil) {
        Matrix identity = Matrix.identity(pencil.order());
        return LinearSystem.of(pencil.timesA(identity).toSparse())
                .withMass(pencil.timesE(identity).toSparse());
    }

    /** Gives B B' and Q one size, so that neither states nor costates are lost beside the others. */
    private static double inputUnit(Matrix b, Matrix sight) {
        return unlessModest(Math.sqrt(sight.maxNorm() / b.maxNorm()));
    }

    private static double unlessModest(double factor) {
        return factor > MODEST || factor < 1 / MODEST ? Units.rounded(factor) : 1;
    }

    private static Loop loop(LargePencil pencil, boolean bare, Matrix b, Cost cost) {
        if (bare) {
            // GMRES too must work in the scaled units.
            Dynamics products =
                    new BareDynamics(pencil.order(), pencil.isComplex(), pencil::timesA, pencil::adjointTimesA);
            return new Loop(products, null, b, cost::timesQ);
        }
        return new Loop(pencil, ShiftedSystem.forReuse(pencil, LowRankSettings.defaults()), b, cost::timesQ);
    }

    /** The user's columns for X, in the units of the loop. */
    public Matrix basis(Matrix w) {
        return realization.restricted(w, true);
    }

    /** The user's gain. */
    public Matrix gain(Gain found) {
        Matrix k = realization.expandedGain(found.k().plus(offset).adjoint()).adjoint();
        return cost.r().solveUpper(k.times(inputUnit));
    }
}

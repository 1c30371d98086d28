package org.mateq.internal.loop;

import java.util.function.Predicate;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.UnconstrainedPencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * A plant as the methods see it: without a constraint, and with the cross weight taken into the loop and the cost.
 *
 * @param offset the gain that the cross weight adds to theirs
 * @param isArtificial tells the poles that stand in for the constraint
 */
public record OpenPlant(Loop loop, Cost cost, Matrix offset, Predicate<Complex> isArtificial) {

    /** A bare plant is known by its products alone, so that every solve is an iteration. */
    public static OpenPlant of(LinearSystem system, boolean bare, Cost given) {
        LargePencil pencil = LargePencil.of(system);
        if (pencil.order() != system.order()) {
            throw new BadInputException((system.secondOrder().isPresent() ? "M" : "E")
                    + " is singular, which only the low-rank Riccati solver can take");
        }
        Matrix b = given.perUnitInput(Require.thin("B", system.b()));
        Cost cost = given.withoutCrossWeight();
        Matrix offset = given.perUnitInput(given.s()).adjoint();
        if (!pencil.isConstrained()) {
            return new OpenPlant(loop(pencil, bare, b, cost).closedBy(offset), cost, offset, _ -> false);
        }
        UnconstrainedPencil free = new UnconstrainedPencil(pencil, LowRankSettings.defaults());
        Cost projected = cost.projected(free::project, free::projectAdjoint);
        Matrix allowed = free.projectAdjoint(offset.adjoint()).adjoint();
        return new OpenPlant(
                loop(free, bare, free.inputs(b), projected).closedBy(allowed), projected, allowed, free::isArtificial);
    }

    private static Loop loop(LargePencil pencil, boolean bare, Matrix b, Cost cost) {
        return new Loop(
                pencil, bare ? null : ShiftedSystem.forReuse(pencil, LowRankSettings.defaults()), b, cost::timesQ);
    }

    /** The user's gain. */
    public Matrix gain(Gain found) {
        return cost.r().solveUpper(found.k().plus(offset));
    }
}

package org.mateq.riccati;

import java.util.Arrays;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;

/**
 * A Riccati equation in the units that it is solved and judged in, with the way back to the user's. Every method is
 * homogeneous in time, and the common factor of the states does for the cost.
 *
 * @param inputs the user's input is these factors times the scaled one
 */
@SuppressWarnings("ArrayRecordComponent")
record ScaledProblem(RiccatiProblem users, Units units, double[] inputs, RiccatiProblem problem) {

    static ScaledProblem of(RiccatiProblem users) {
        double[] inputs = inputUnits(users);
        Units units = Units.of(users.time(), users.a(), users.e())
                .reachedBy(users.b().scaledColumns(inputs))
                .weighedBy(users.q())
                .find();
        return in(users, units, inputs);
    }

    /** Those in which each input costs about 1. One that is free is measured by the cost of the states that it moves. */
    private static double[] inputUnits(RiccatiProblem users) {
        double[] roots = Grading.ofHermitian(users.r(), 0).rows();
        if (Arrays.stream(roots).anyMatch(root -> root == 0)) {
            double[] seen = Entries.columnNorms(
                    users.b().scaledRows(Grading.ofHermitian(users.q(), 1e-8).rows()));
            Arrays.setAll(roots, j -> roots[j] > 0 ? roots[j] : seen[j]);
        }
        return Arrays.stream(roots).map(root -> Units.rounded(1 / root)).toArray();
    }

    private static ScaledProblem in(RiccatiProblem users, Units units, double[] inputs) {
        double[] states = units.states();
        Matrix gain = users.initialGain() == null ? null : users.initialGain().scaled(Units.inverse(inputs), states);
        RiccatiProblem problem = new RiccatiProblem(
                users.time(),
                units.square(users.a()),
                units.square(users.e()),
                users.b().scaled(units.equations(), inputs),
                users.stateWeight().scaled(states, states),
                users.r().isIdentity() ? users.r() : users.r().scaled(inputs, inputs),
                users.s().scaled(states, inputs),
                gain);
        return new ScaledProblem(users, units, inputs, problem);
    }

    /** The problem in the units in which a rough solution, given in the user's, has a diagonal of ones. */
    ScaledProblem evenedBy(Matrix usersX) {
        return in(
                users,
                units.times(Units.inverse(
                        Grading.ofHermitian(fromUsers(usersX), 1e-60).rows())),
                inputs);
    }

    Matrix fromUsers(Matrix x) {
        double[] factors = Units.inverse(units.equations());
        return x.scaled(factors, factors);
    }

    Matrix usersX(Matrix x) {
        return x.scaled(units.equations(), units.equations());
    }

    Matrix usersGain(Matrix gain) {
        return gain.scaled(inputs, Units.inverse(units.states()));
    }

    /** The relative residual as the user would compute it. */
    double usersResidual(Iterate iterate) {
        if (units.spread() == 1) {
            return iterate.relativeResidual();
        }
        Iterate plain = Iterate.at(users, usersX(iterate.x()));
        return (plain.relativeResidual() > Rounding.target(users.order()) ? plain.precise() : plain).relativeResidual();
    }
}

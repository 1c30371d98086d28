package org.mateq.parametric;

import org.mateq.Options;
import org.mateq.internal.Entries;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;

/**
 * Judges {@code U = V W'} in the scaled equation, where K0 has about a unit diagonal.
 *
 * @param units the user's unknowns over the scaled ones, which are also the factors of the equations
 */
@SuppressWarnings("ArrayRecordComponent")
record GalerkinJudge(Energy energy, double[] units) {
    private static final int PROBES = 4;

    boolean isScaled() {
        return Units.spreadOf(units) > 1;
    }

    /** That of the equation as the user wrote it, given that of the scaled one. */
    double usersResidual(Factors u, double scaled) {
        return isScaled() ? new GalerkinResidual(energy, Units.inverse(units)).exact(u) : scaled;
    }

    Factors inUsersUnits(Factors u) {
        return isScaled() ? u.scaledRows(units).ordered() : u;
    }

    /**
     * The largest relative error of a row. The first term of the operator turns the residual into an error. Where the
     * other terms nearly cancel that one, the best correction of rank one is the larger.
     */
    double error(Factors u) {
        double[] sizes = RowSizes.of(
                energy.k().terms().getFirst().matrix(),
                u,
                new Factors(energy.b().left(), energy.g().solveFirst(energy.b().right())),
                units);
        Matrix probes = Entries.probe(u.right().rows(), PROBES);
        Matrix probed = energy.k().solveFirst(energy.residualTimes(u, energy.g().solveFirst(probes)));
        Factors pair = energy.alternate(u, new Factors(Matrix.zeros(sizes.length, 1), probes.columnRange(0, 1)), 1);
        Matrix corrected = pair.left().times(pair.right().norm());
        return Math.max(RowSizes.measure(probed, sizes), RowSizes.measure(corrected, sizes)) + Rounding.EPSILON;
    }

    /** For a candidate from elsewhere. */
    Judgement check(Factors users, Options options, Monitor monitor) {
        Factors u = users.scaledRows(Units.inverse(units));
        double scaled = new GalerkinResidual(energy).exact(u);
        double residual = usersResidual(u, scaled);
        return Judgement.ofResidual(Rounding.excused(residual, scaled), options)
                .then(judgement -> judgement.besideRefined(error(u), 0, monitor))
                .confirmed("V W' solves the equation")
                .showing(residual);
    }
}

package org.mateq.transport;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.transport.NareProblem.Iterate;

/**
 * An equation in units that balance {@code [D -C; -B A]}.
 *
 * @param rows the user's X is {@code diag(rows)} times the scaled one, over {@code diag(columns)}
 */
@SuppressWarnings("ArrayRecordComponent")
record ScaledNare(NareProblem users, NareProblem problem, Regime regime, double[] rows, double[] columns) {
    private static final double HARMLESS_SPREAD = 64;

    /** @throws BadInputException with the complaint, if there is no M-matrix */
    static ScaledNare of(NareProblem users, String complaint) {
        Matrix m = users.m();
        Units units = Units.of(TimeDomain.CONTINUOUS, m, SparseMatrix.identity(m.rows()))
                .find();
        double[] states = units.spread() > HARMLESS_SPREAD ? units.states() : Vectors.ones(m.rows());
        double[] columns = Arrays.copyOf(states, users.d().rows());
        double[] rows = Arrays.copyOfRange(states, columns.length, states.length);
        if (Units.spreadOf(states) == 1) {
            return new ScaledNare(users, users, Regime.of(m, columns.length, complaint), rows, columns);
        }
        NareProblem problem = new NareProblem(
                users.a().scaled(Units.inverse(rows), rows),
                users.b().scaled(Units.inverse(rows), columns),
                users.c().scaled(Units.inverse(columns), rows),
                users.d().scaled(Units.inverse(columns), columns));
        return new ScaledNare(users, problem, Regime.of(problem.m(), columns.length, complaint), rows, columns);
    }

    ScaledNare dual() {
        return new ScaledNare(users.dual(), problem.dual(), regime.dual(), columns, rows);
    }

    boolean isScaled() {
        return Math.max(Units.spreadOf(rows), Units.spreadOf(columns)) > 1 || rows[0] != columns[0];
    }

    Matrix inUsersUnits(Matrix x) {
        return isScaled() ? x.scaled(rows, Units.inverse(columns)) : x;
    }

    Matrix scaled(Matrix x) {
        return x.scaled(Units.inverse(rows), columns);
    }

    double usersResidual(Iterate iterate) {
        return (isScaled() ? users.at(inUsersUnits(iterate.x())) : iterate).relativeResidual();
    }
}

package org.mateq.lyapunov;

import org.mateq.internal.Judgement;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.LinearCandidate;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.units.UnitSearch;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;

/** {@code L(X) + C = 0} in scaled units, with the way back to the user's. */
record LinearProblem(
        SylvesterOperator operator,
        Constant constant,
        Units left,
        Units right,
        SylvesterOperator usersOperator,
        Constant usersConstant) {

    static LinearProblem of(SylvesterOperator operator, Constant constant) {
        UnitSearch search =
                Units.of(operator.time(), operator.left().a(), operator.left().e());
        if (operator.isLyapunov()) {
            Units units = search.drivenBy(constant.value()).find();
            return in(operator, constant, units, units);
        }
        UnitSearch other =
                Units.of(operator.time(), operator.right().a(), operator.right().e());
        Matrix c = constant.value();
        return in(
                operator,
                constant,
                search.reachedBy(c).find(),
                other.reachedBy(c.adjoint()).find());
    }

    private static LinearProblem in(SylvesterOperator operator, Constant constant, Units left, Units right) {
        Pencil first = left.of(operator.left());
        Pencil second = operator.isLyapunov() ? first : right.of(operator.right());
        SylvesterOperator scaled = new SylvesterOperator(operator.time(), first, second, operator.isLyapunov());
        return new LinearProblem(
                scaled, constant.scaled(left.equations(), right.equations()), left, right, operator, constant);
    }

    LinearCandidate at(Matrix x) {
        return LinearCandidate.of(operator, constant, x);
    }

    LinearCandidate atUsers(Matrix x) {
        return at(x.scaled(Units.inverse(left.states()), Units.inverse(right.states())));
    }

    Matrix usersX(LinearCandidate candidate) {
        return candidate.x().scaled(left.states(), right.states());
    }

    /** The verdict with the residual as the user would compute it. */
    Judgement forUser(Judgement judgement, LinearCandidate candidate) {
        if (!Double.isFinite(usersX(candidate).norm())) {
            return judgement.rejected("the computation overflowed the range of double precision");
        }
        return judgement.showing(usersResidual(candidate));
    }

    double usersResidual(LinearCandidate candidate) {
        boolean uniform = left.spread() * right.spread() == 1;
        return (uniform ? candidate : LinearCandidate.of(usersOperator, usersConstant, usersX(candidate)))
                .relativeResidual();
    }
}

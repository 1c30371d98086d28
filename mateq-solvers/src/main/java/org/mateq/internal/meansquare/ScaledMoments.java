package org.mateq.internal.meansquare;

import java.util.Arrays;
import java.util.Optional;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/**
 * A {@link MomentEquation} in the units that it is solved and judged in, with the way back to the user's.
 *
 * @param linear solves with the linear part
 * @param certificate shows that the linear part is mean-square stable
 */
public record ScaledMoments(
        MomentEquation users,
        Units units,
        MomentEquation equation,
        Splitting linear,
        Optional<MeanSquare.Certificate> certificate) {
    private static final int MOST_EVENING_TERMS = 100;
    private static final int QUADRATIC_LINKS = 8;
    private static final double MODEST_SPREAD = 16;
    private static final double LARGEST_TERM = 1e100;

    public static ScaledMoments of(MomentEquation users) {
        ScaledMoments scaled = in(users, unitsFor(users, users.q()));
        if (scaled.certificate.isEmpty()) {
            return scaled.linear.operator().unstablePole().isPresent() ? scaled : scaled.evened();
        }
        return users.g().terms().isEmpty() ? scaled : scaled.withQuadraticSources();
    }

    private static Units unitsFor(MomentEquation users, Matrix source) {
        return Units.of(
                        TimeDomain.CONTINUOUS,
                        users.pencil().a(),
                        users.pencil().e())
                .drivenBy(source)
                .coupledBy(users.bilinear().terms())
                .find();
    }

    private static ScaledMoments in(MomentEquation users, Units units) {
        MomentEquation equation = users.in(units);
        Splitting linear = Splitting.bySchurForm(equation.linearPart());
        return new ScaledMoments(users, units, equation, linear, MeanSquare.certify(linear));
    }

    /** N terms that amplify along a chain of states look unstable, until the states have the units of that growth. */
    private ScaledMoments evened() {
        int n = equation.q().rows();
        try {
            Matrix term = linear.solveDrift(Matrix.identity(n));
            Matrix sum = term;
            double largest = LARGEST_TERM * term.norm();
            for (int k = 0; k < Math.min(n, MOST_EVENING_TERMS) && term.norm() < largest; k++) {
                Parallel.stopIfInterrupted();
                term = linear.solveDrift(equation.bilinear().apply(term));
                sum = sum.plus(term);
            }
            ScaledMoments other =
                    in(users, units.times(Grading.ofHermitian(sum, 0).rows()));
            return other.certificate.isPresent() ? other : this;
        } catch (Breakdown singular) {
            return this;
        }
    }

    /** A state may be driven by the quadratic term alone, whose size only a rough solution shows. */
    private ScaledMoments withQuadraticSources() {
        ScaledMoments scaled = this;
        Matrix source = users.q();
        boolean moving = true;
        for (int link = 0; link < QUADRATIC_LINKS && moving; link++) {
            double[] rows = scaled.units.equations();
            Matrix rough = scaled.linear.solve(source.scaled(rows, rows), 1e-2).x();
            Matrix next = users.q().plus(users.quadraticAt(scaled.usersX(rough)));
            if (!Double.isFinite(next.norm())) {
                break;
            }
            Units wanted = unitsFor(users, next);
            boolean other = wanted.times(Units.inverse(scaled.units.states())).spread() > MODEST_SPREAD;
            ScaledMoments moved = other ? in(users, wanted) : scaled;
            scaled = moved.certificate.isPresent() ? moved : scaled;
            moving = driven(next) > driven(source);
            source = next;
        }
        return scaled;
    }

    private static long driven(Matrix source) {
        return Arrays.stream(Entries.diagonal(source))
                .filter(entry -> entry != 0)
                .count();
    }

    /** The certificate, or else the reason why there is none is thrown. */
    public MeanSquare.Certificate requireStable(Monitor monitor) {
        return certificate.orElseThrow(() -> MeanSquare.obstacle(linear, monitor));
    }

    public MomentIterate atUsers(Matrix x) {
        double[] factors = Units.inverse(units.states());
        return equation.at(x.hermitianPart().scaled(factors, factors));
    }

    public Matrix usersX(Matrix x) {
        return x.scaled(units.states(), units.states());
    }

    /** The verdict with the residual as the user would compute it. */
    public Judgement forUser(Judgement judgement, MomentIterate iterate) {
        Matrix x = usersX(iterate.x());
        if (!Double.isFinite(x.norm())) {
            return judgement.rejected("the computation overflowed the range of double precision");
        }
        return units.spread() == 1 ? judgement : judgement.showing(users.at(x).relativeResidual());
    }
}

package org.mateq.internal.quadratic;

import java.util.ArrayList;
import java.util.List;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.lowrank.Wachspress;
import org.mateq.internal.meansquare.NoisyOperator;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Parallel;

/** Solves {@code A Z + Z A' + P(Z) + C = 0} by cycles of ADI steps, with the term P frozen during each cycle. */
public final class DenseAdi {
    private static final double CYCLE_TOLERANCE = 1e-8;
    private static final int MOST_SHIFTS = 60;
    private static final int MOST_CYCLES = 1000;

    /** For a shift p, {@code (A - p I)^-1 (A + p I)} and {@code sqrt(2 p) (A - p I)^-1}. */
    private record Step(Matrix cayley, Matrix resolvent) {}

    private final List<Step> cycle = new ArrayList<>();

    DenseAdi(Matrix a) {
        double[] moduli = Pencil.of(a).eigenvalues().stream()
                .mapToDouble(Complex::abs)
                .sorted()
                .toArray();
        for (double shift : shifts(moduli[0], moduli[moduli.length - 1])) {
            Matrix inverse = Lu.of(a.plus(-shift, Matrix.identity(a.rows()))).inverse();
            cycle.add(new Step(inverse.times(2 * shift).plusIdentity(), inverse.times(Math.sqrt(2 * shift))));
        }
    }

    /** The fewest positive Wachspress shifts that meet the tolerance on this interval. */
    public static double[] shifts(double smallest, double largest) {
        Wachspress optimal = new Wachspress(smallest, largest);
        int count = 1;
        while (count < MOST_SHIFTS && optimal.rate(optimal.shifts(count)) > CYCLE_TOLERANCE) {
            count++;
        }
        return optimal.shifts(count).stream().mapToDouble(Complex::abs).toArray();
    }

    /** Cycles until the residual is this share of C. It stops short if the cycles run out or diverge. */
    public Matrix solve(NoisyOperator operator, Matrix constant, double tolerance) {
        Matrix z = constant.times(0);
        double left = 1;
        for (int k = 0; k < MOST_CYCLES && left > tolerance && left < 1 / Rounding.EPSILON; k++) {
            Parallel.stopIfInterrupted();
            Matrix frozen = constant.plus(operator.noise().apply(z));
            for (Step step : cycle) {
                z = congruent(step.cayley, z).plus(congruent(step.resolvent, frozen));
            }
            left = operator.apply(z).plus(constant).norm() / constant.norm();
        }
        return z;
    }

    private static Matrix congruent(Matrix factor, Matrix x) {
        return factor.times(x).timesHermitian(factor.adjoint());
    }
}

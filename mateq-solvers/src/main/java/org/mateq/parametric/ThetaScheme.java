package org.mateq.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import org.mateq.BadInputException;
import org.mateq.NotConvergedException;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Vectors;

/** {@code M(X - Xold) / dt + theta (F(X) - B) + (1 - theta) (F(Xold) - Bold) = 0}, with one factorization for all steps. */
record ThetaScheme(Sweep sweep, List<SparseMatrix> masses, double duration, int steps, double theta) {

    SweepSolution integrate(
            Factors initial,
            DoubleUnaryOperator load,
            SweepMethod method,
            Monitor monitor,
            ObjDoubleConsumer<SweepSolution> observer) {
        double[] late = lateWeights();
        double[] early = Arrays.stream(late).map(weight -> 1 - weight).toArray();
        SweepSolver solver = new SweepSolver(stepFamily(1, late), method, sweep.settings(), monitor);
        AffineFamily past = stepFamily(-1, early);
        Matrix lateSource = sweep.b().left().scaledRows(late);
        Matrix earlySource = sweep.b().left().scaledRows(early);

        Factors x = initial;
        double[] worst = new double[sweep.b().right().rows()];
        for (int step = 1; step <= steps; step++) {
            Matrix source = lateSource.times(loadAt(load, step)).plus(loadAt(load, step - 1), earlySource);
            Factors b = past.apply(x).plus(new Factors(source, sweep.b().right()));
            SweepSolution solution = solveStep(solver, b, x, step);
            x = new Factors(solution.left(), solution.right());
            Arrays.setAll(worst, j -> Math.max(worst[j], solution.residuals().get(j, 0)));
            monitor.step("theta", solution.report().residual(), steps);
            observer.accept(solution, time(step));
        }
        return new SweepSolution(x, worst, monitor.report(Vectors.largest(worst)));
    }

    private SweepSolution solveStep(SweepSolver solver, Factors b, Factors guess, int step) {
        try {
            return solver.solve(b.truncated(0, b.rank()), guess, _ -> {});
        } catch (NotConvergedException failure) {
            throw new NotConvergedException(
                    "in step " + step + " of " + steps + ", " + failure.getMessage(),
                    failure.lastIterate().orElse(null),
                    failure.report());
        }
    }

    /** Theta for each row, but 1 for a constraint: averaged, one that the start violates would swing for ever. */
    private double[] lateWeights() {
        double[] weights = new double[masses.getFirst().rows()];
        Arrays.fill(weights, 1);
        masses.forEach(mass -> mass.forEach((i, _, entry, _) -> weights[i] = entry == 0 ? weights[i] : theta));
        return weights;
    }

    /** {@code Ei / dt + sign diag(weights) Ai}. */
    private AffineFamily stepFamily(int sign, double[] weights) {
        List<SparseMatrix> terms = new ArrayList<>();
        for (SparseMatrix a : sweep.family().terms()) {
            SparseMatrix term = AffineFamily.mapped(a, (to, i, j, entry) -> to.add(i, j, sign * weights[i] * entry));
            terms.add(terms.size() < masses.size() ? term.plus(steps / duration, masses.get(terms.size())) : term);
        }
        return new AffineFamily(terms, sweep.family().samples());
    }

    private double loadAt(DoubleUnaryOperator load, int step) {
        double value = load.applyAsDouble(time(step));
        if (!Double.isFinite(value)) {
            throw new BadInputException("the load at time " + time(step) + " is " + value);
        }
        return value;
    }

    private double time(int step) {
        return duration * step / steps;
    }
}

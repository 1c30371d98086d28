package org.mateq.parametric;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;

/** GMRES for one residual, on a basis of truncated matrices. */
final class TruncatedGmres {
    /** A member of the basis that lost more than this would make the small problem singular. */
    private static final double COARSEST = 1e-3;

    private final TruncatedSystem system;
    private final List<Factors> basis = new ArrayList<>();
    private final double initialError;

    private Matrix hessenberg = Matrix.zeros(1, 0);
    private double[] coefficients = {};

    /** The norm of the residual, as far as the small problem knows. */
    private double error;

    private double leastGain = 1;

    private boolean exhausted;

    TruncatedGmres(TruncatedSystem system, Factors residual) {
        this.system = system;
        initialError = residual.norm();
        error = initialError;
        exhausted = initialError == 0;
        basis.add(residual.times(exhausted ? 0 : 1 / initialError));
    }

    /** The correction after up to so many more steps. */
    Factors advance(int steps) {
        for (int i = 0; i < steps && !exhausted; i++) {
            step();
        }
        Factors correction = basis.getFirst().range(0, 0);
        for (int j = coefficients.length - 1; j >= 0; j--) {
            correction = system.truncate(correction.plus(coefficients[j], basis.get(j)));
        }
        return correction;
    }

    private void step() {
        // The coefficient of the new member will be about the error that is left, over the least gain of the operator.
        TruncatedSystem relaxed = system.forWeight(Math.max(error / leastGain, system.level() / COARSEST));
        int size = basis.size();
        double[] column = new double[size + 1];
        Factors next = relaxed.truncate(system.image(basis.getLast()));
        for (int k = 0; k < size; k++) {
            column[k] = basis.get(k).dot(next);
            next = relaxed.truncate(next.plus(-column[k], basis.get(k)));
        }
        column[size] = Math.sqrt(next.dot(next));
        hessenberg = hessenberg.above(Matrix.zeros(1, size - 1)).beside(Matrix.ofColumnMajor(size + 1, 1, column));
        exhausted = !minimize() || column[size] == 0 || error <= system.level();
        if (!exhausted) {
            basis.add(next.times(1 / column[size]));
        }
    }

    /** Solves the small least-squares problem, unless it is singular. */
    private boolean minimize() {
        int size = hessenberg.columns();
        Matrix target = Matrix.generate(size + 1, 1, (i, _) -> i == 0 ? initialError : 0);
        Matrix triangle = Qr.of(hessenberg.beside(target)).r();
        Lu square = Lu.of(triangle.submatrix(0, size, 0, size));
        if (square.isSingular()) {
            return false;
        }
        coefficients = square.solve(triangle.submatrix(0, size, size, size + 1)).toColumnMajor();
        error = Math.abs(triangle.get(size, size));
        leastGain = Math.min(1, hessenberg.singularValues()[size - 1]);
        return true;
    }
}

package org.mateq.boundary;

import org.mateq.BadInputException;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** The load {@code Phi'(weights o r(Phi v))} of a polynomial reaction r, integrated by a quadrature rule. Immutable. */
public final class Reaction implements Simulation.Source {
    private final double[] coefficients;
    private final SparseMatrix phi;
    private final double[] weights;

    private Reaction(double[] coefficients, SparseMatrix phi, double[] weights) {
        this.coefficients = coefficients;
        this.phi = phi;
        this.weights = weights;
    }

    /**
     * The reaction with these coefficients, from the constant one upward.
     *
     * @param phi the basis functions at the quadrature points, with a row for each point and a column for each dof
     * @param weights the weight of each point
     */
    public static Reaction of(double[] coefficients, StoredMatrix phi, double[] weights) {
        if (phi.isComplex() || phi.rows() != weights.length) {
            throw new BadInputException("Phi must be real, with a row for each of the " + weights.length + " weights");
        }
        return new Reaction(coefficients.clone(), phi.toSparse(), weights.clone());
    }

    @Override
    public Matrix at(double time, Matrix v) {
        if (v.rows() != phi.columns()) {
            throw new BadInputException("Phi must have a column for each of the " + v.rows() + " dofs");
        }
        if (v.columns() != 1 || v.isComplex()) {
            throw new BadInputException("the field must be one real column");
        }
        double[] values = phi.times(v).toColumnMajor();
        for (int i = 0; i < values.length; i++) {
            values[i] = weights[i] * rate(values[i]);
        }
        return phi.adjointTimes(Matrix.ofColumnMajor(values.length, 1, values));
    }

    private double rate(double v) {
        double value = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            value = value * v + coefficients[k];
        }
        return value;
    }
}

package org.mateq.cli;

import java.util.List;
import org.mateq.BadInputException;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** Inputs and outputs that are plain numbers, or lists of them. */
final class Numbers {
    private Numbers() {}

    static double scalar(Inputs inputs, String name) {
        double[] values = vector(inputs, name);
        if (values.length != 1) {
            throw new BadInputException(name + " must be one number, but has " + values.length);
        }
        return values[0];
    }

    static int whole(Inputs inputs, String name) {
        double value = scalar(inputs, name);
        if (value != (int) value) {
            throw new BadInputException(name + " must be a whole number below 2^31, but is " + value);
        }
        return (int) value;
    }

    static double[] vector(Inputs inputs, String name) {
        StoredMatrix matrix = inputs.matrix(name);
        if (Math.min(matrix.rows(), matrix.columns()) != 1) {
            throw new BadInputException(
                    name + " must be a number, a row or a column, but is " + matrix.rows() + " x " + matrix.columns());
        }
        if (matrix.toDense().imaginary().norm() != 0) {
            throw new BadInputException(name + " must be real, but is complex");
        }
        return matrix.toDense().real().toColumnMajor();
    }

    /** Real if every value is. */
    static Matrix column(List<Complex> values) {
        Matrix real = column(values.stream().mapToDouble(Complex::real).toArray());
        Matrix imaginary =
                column(values.stream().mapToDouble(Complex::imaginary).toArray());
        return imaginary.norm() == 0 ? real : Matrix.complex(real, imaginary);
    }

    static Matrix column(double... values) {
        return Matrix.ofColumnMajor(values.length, 1, values);
    }
}

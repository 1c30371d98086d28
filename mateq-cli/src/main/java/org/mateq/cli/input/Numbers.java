package org.mateq.cli.input;

import java.util.List;
import java.util.function.DoubleFunction;
import org.mateq.BadInputException;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** Inputs and outputs that are plain numbers, or lists of them. */
public final class Numbers {
    private Numbers() {}

    public static double scalar(Inputs inputs, String name) {
        double[] values = vector(inputs, name);
        if (values.length != 1) {
            throw new BadInputException(name + " must be one number, but has " + values.length);
        }
        return values[0];
    }

    public static int whole(Inputs inputs, String name) {
        double value = scalar(inputs, name);
        if (value != (int) value) {
            throw new BadInputException(name + " must be a whole number below 2^31, but is " + value);
        }
        return (int) value;
    }

    public static double[] vector(Inputs inputs, String name) {
        StoredMatrix matrix = inputs.matrix(name);
        if (Math.min(matrix.rows(), matrix.columns()) != 1) {
            throw new BadInputException(
                    name + " must be a number, a row or a column, but is " + matrix.rows() + " x " + matrix.columns());
        }
        return real(inputs, name).toColumnMajor();
    }

    public static Matrix real(Inputs inputs, String name) {
        Matrix matrix = inputs.matrix(name).toDense();
        if (matrix.isComplex() && matrix.imaginary().norm() != 0) {
            throw new BadInputException(name + " must be real, but is complex");
        }
        return matrix.real();
    }

    /** Linear between samples that are spread evenly over the whole time. */
    public static DoubleFunction<Matrix> interpolated(Matrix samples, int width, double total) {
        Matrix columns = width == 1 && samples.rows() == 1 ? samples : samples.adjoint();
        if (columns.columns() == 0) {
            throw new BadInputException("u has no samples");
        }
        int last = columns.columns() - 1;
        return time -> {
            double place = Math.clamp(time / total * last, 0, last);
            int before = (int) place;
            int after = Math.min(before + 1, last);
            Matrix earlier = columns.columnRange(before, before + 1);
            return earlier.plus(
                    place - before, columns.columnRange(after, after + 1).minus(earlier));
        };
    }

    /** Real if every value is. */
    public static Matrix column(List<Complex> values) {
        Matrix real = column(values.stream().mapToDouble(Complex::real).toArray());
        Matrix imaginary =
                column(values.stream().mapToDouble(Complex::imaginary).toArray());
        return imaginary.norm() == 0 ? real : Matrix.complex(real, imaginary);
    }

    public static Matrix column(double... values) {
        return Matrix.ofColumnMajor(values.length, 1, values);
    }
}

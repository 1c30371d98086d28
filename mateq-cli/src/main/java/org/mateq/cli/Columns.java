package org.mateq.cli;

import java.util.List;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** Lists of numbers as outputs and as pictures. */
final class Columns {
    private Columns() {}

    static Matrix of(double... values) {
        return Matrix.ofColumnMajor(values.length, 1, values);
    }

    /** Real if every value is. */
    static Matrix of(List<Complex> values) {
        Matrix real = of(values.stream().mapToDouble(Complex::real).toArray());
        Matrix imaginary = of(values.stream().mapToDouble(Complex::imaginary).toArray());
        return imaginary.norm() == 0 ? real : Matrix.complex(real, imaginary);
    }

    static Picture inThePlane(String title, Matrix column) {
        return new Chart(title, "real part", "imaginary part")
                .add(
                        "eigenvalues",
                        Chart.Mark.POINTS,
                        column.real().toColumnMajor(),
                        column.imaginary().toColumnMajor());
    }
}

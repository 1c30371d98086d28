package org.mateq.linalg;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A complex number.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(double real, double imaginary) {

    /** A real number. */
    public static Complex of(double real) {
        return new Complex(real, 0);
    }

    /**
     * A number as C, Fortran, MATLAB or Python writes it, such as {@code 1.5D-2}, {@code 1 - 2i} or {@code (1+2j)}.
     *
     * @throws NumberFormatException if the text is anything else
     */
    public static Complex parse(String text) {
        return Numerals.parse(text);
    }

    /** The modulus. */
    public double abs() {
        return imaginary == 0 ? Math.abs(real) : Math.hypot(real, imaginary);
    }

    /** The conjugate. */
    public Complex conjugate() {
        return new Complex(real, -imaginary);
    }

    /** The sum. */
    public Complex plus(Complex other) {
        return new Complex(real + other.real, imaginary + other.imaginary);
    }

    /** The difference. */
    public Complex minus(Complex other) {
        return new Complex(real - other.real, imaginary - other.imaginary);
    }

    /** A real multiple. */
    public Complex times(double factor) {
        return new Complex(real * factor, imaginary * factor);
    }

    /** The product. */
    public Complex times(Complex other) {
        return new Complex(
                real * other.real - imaginary * other.imaginary, real * other.imaginary + imaginary * other.real);
    }

    /** The quotient, by Smith's formula, which does not overflow needlessly. A zero divisor gives infinity. */
    public Complex dividedBy(Complex other) {
        if (other.imaginary == 0) {
            return new Complex(real / other.real, imaginary == 0 ? 0 : imaginary / other.real);
        }
        if (Math.abs(other.real) >= Math.abs(other.imaginary)) {
            double ratio = other.imaginary / other.real;
            double scale = other.real + other.imaginary * ratio;
            return new Complex((real + imaginary * ratio) / scale, (imaginary - real * ratio) / scale);
        }
        double ratio = other.real / other.imaginary;
        double scale = other.imaginary + other.real * ratio;
        return new Complex((real * ratio + imaginary) / scale, (imaginary * ratio - real) / scale);
    }

    /** The number to ten digits, as in {@code 1.0}, {@code -2.5e-13} or {@code 0.2-4.5i}. */
    @Override
    public String toString() {
        if (imaginary == 0) {
            return tenDigits(real);
        }
        return tenDigits(real) + (imaginary < 0 ? "-" : "+") + tenDigits(Math.abs(imaginary)) + "i";
    }

    private static String tenDigits(double value) {
        double rounded = Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(10)).doubleValue()
                : value;
        return Double.toString(rounded).replace('E', 'e');
    }
}

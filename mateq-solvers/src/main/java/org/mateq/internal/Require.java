package org.mateq.internal;

import java.util.Locale;
import org.mateq.BadInputException;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.Lu;

/** Checks of the user's input. Each failure names the matrix and the cause; places are counted from 1. */
public final class Require {
    /** Asymmetry up to this share of the norm is rounding. */
    private static final double ROUNDING_ASYMMETRY = 1e-12;

    private Require() {}

    /** The order of a square matrix. */
    public static int square(String name, StoredMatrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new BadInputException(name + " must be square, but is " + shape(matrix));
        }
        if (matrix.rows() == 0) {
            throw new BadInputException(name + " is empty");
        }
        return matrix.rows();
    }

    /** The matrix must have as many rows as the other. */
    public static void rowsLike(String name, StoredMatrix matrix, String otherName, StoredMatrix other) {
        if (matrix.rows() != other.rows()) {
            throw mismatch(name + " has " + count(matrix.rows(), "row"), otherName, other);
        }
    }

    /** The matrix must have as many columns as the other. */
    public static void columnsLike(String name, StoredMatrix matrix, String otherName, StoredMatrix other) {
        if (matrix.columns() != other.columns()) {
            throw mismatch(name + " has " + count(matrix.columns(), "column"), otherName, other);
        }
    }

    /** The matrix must have the shape of the other. */
    public static void shapeLike(String name, StoredMatrix matrix, String otherName, StoredMatrix other) {
        if (matrix.rows() != other.rows() || matrix.columns() != other.columns()) {
            throw mismatch(name + " is " + shape(matrix), otherName, other);
        }
    }

    /** The matrix, which must have a row and a column for each state. */
    public static <M extends StoredMatrix> M onStates(String name, M matrix, int order) {
        if (matrix.rows() != order || matrix.columns() != order) {
            throw new BadInputException(name + " is " + shape(matrix) + ", but A is " + order + " x " + order);
        }
        return matrix;
    }

    /** The finite matrix in dense form, which must have a row for each state, as a candidate Z does. */
    public static Matrix columnsOfStates(String name, StoredMatrix matrix, int order) {
        if (matrix.rows() != order) {
            throw new BadInputException(
                    name + " has " + count(matrix.rows(), "row") + ", but A is " + order + " x " + order);
        }
        return finite(name, matrix).toDense();
    }

    /** The matrix must be square, with a row for each column of B. */
    public static void inputWeight(String name, StoredMatrix matrix, StoredMatrix b) {
        if (matrix.rows() != b.columns() || matrix.columns() != b.columns()) {
            throw new BadInputException(name + " is " + shape(matrix) + ", but B has " + count(b.columns(), "column"));
        }
    }

    public static <M extends StoredMatrix> M finite(String name, M matrix) {
        if (!Double.isFinite(matrix.norm())) {
            matrix.forEach((i, j, real, imaginary) -> {
                if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
                    throw new BadInputException(name + place(i, j) + " is " + new Complex(real, imaginary));
                }
            });
            throw new BadInputException("the entries of " + name + " are so large that its norm overflows");
        }
        return matrix;
    }

    /** The finite matrix in dense form, where an identity costs nothing to multiply by. */
    public static Matrix dense(String name, StoredMatrix matrix) {
        if (matrix instanceof SparseMatrix sparse && sparse.isIdentity()) {
            return Matrix.identity(sparse.rows());
        }
        Matrix dense = finite(name, matrix).toDense();
        return dense.isIdentity() ? Matrix.identity(dense.rows()) : dense;
    }

    /** The finite matrix in dense form, where a low-rank solver will hold some twenty blocks of its size. */
    public static Matrix thin(String name, StoredMatrix matrix) {
        int width = Math.min(matrix.rows(), matrix.columns());
        memory(
                20.0 * matrix.rows() * matrix.columns(),
                "a low-rank solver, given a " + name + " of rank up to " + width + ",");
        return finite(name, matrix).toDense();
    }

    /** The factors of a positive definite weight R on so many inputs as B has. */
    public static Cholesky definiteWeight(StoredMatrix r, StoredMatrix b) {
        inputWeight("R", r, b);
        return Cholesky.of(hermitian("R", r)).orElseThrow(() -> new BadInputException("R must be positive definite"));
    }

    /** The finite matrix, made exactly Hermitian if it is so up to rounding. */
    public static Matrix hermitian(String name, StoredMatrix matrix) {
        Matrix dense = dense(name, matrix);
        Matrix skew = dense.minus(dense.adjoint());
        double asymmetry = skew.norm();
        if (asymmetry > ROUNDING_ASYMMETRY * dense.norm()) {
            int[] at = Entries.largest(skew);
            throw new BadInputException(name + " must be " + (dense.isComplex() ? "Hermitian" : "symmetric") + ", but "
                    + name + place(at[0], at[1]) + " is " + dense.entry(at[0], at[1])
                    + (at[0] == at[1]
                            ? ""
                            : " and " + name + place(at[1], at[0]) + " is " + dense.entry(at[1], at[0])));
        }
        return asymmetry == 0 ? dense : dense.hermitianPart();
    }

    /** The matrix must not be singular to working precision, however its rows and columns are scaled. */
    public static void invertible(String name, Matrix matrix, String consequence) {
        if (isSingular(matrix)) {
            throw new BadInputException(name + " is singular" + consequence);
        }
    }

    public static boolean isSingular(Matrix matrix) {
        return !(condition(matrix) * Rounding.EPSILON < 1);
    }

    /** The spectral radius of {@code |M^-1| |M|}, a condition number that ignores scaling; NaN if M is singular. */
    public static double condition(Matrix matrix) {
        if (matrix.isIdentity()) {
            return 1;
        }
        Matrix moduli = matrix.abs();
        Matrix inverseModuli = Lu.of(matrix).inverse().abs();
        Matrix vector = Matrix.generate(matrix.rows(), 1, (_, _) -> 1);
        double radius = 1;
        for (int step = 0; step < 4; step++) {
            vector = inverseModuli.times(moduli.times(vector.times(1 / radius)));
            radius = vector.norm();
        }
        return radius;
    }

    /** The Java heap must be able to hold so many doubles. */
    public static void memory(double doubles, String job) {
        double needed = doubles * Double.BYTES;
        double available = (double) Runtime.getRuntime().maxMemory();
        if (needed > available) {
            throw new BadInputException(
                    job + " needs about " + size(needed) + " of memory, but Java may use only " + size(available));
        }
    }

    /** The heap must hold what a dense solver keeps alive: 25 matrices of the order of A. */
    public static void denseMemory(StoredMatrix a, String equation) {
        denseMemory(a.rows(), a.isComplex(), equation);
    }

    public static void denseMemory(int order, boolean complex, String equation) {
        memory((complex ? 50.0 : 25.0) * order * order, "a dense " + equation + " of order " + order);
    }

    private static String size(double bytes) {
        return bytes < 1e9
                ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
                : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
    }

    private static BadInputException mismatch(String finding, String otherName, StoredMatrix other) {
        return new BadInputException(finding + ", but " + otherName + " is " + shape(other));
    }

    private static String shape(StoredMatrix matrix) {
        return matrix.rows() + " x " + matrix.columns();
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static String place(int row, int column) {
        return "(" + (row + 1) + "," + (column + 1) + ")";
    }
}

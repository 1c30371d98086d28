package org.mateq.linalg;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Entrywise;
import org.mateq.linalg.kernel.Operand;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Transposition;
import org.mateq.linalg.kernel.Vectors;

/**
 * An immutable dense matrix, real or complex. An operation that mixes the two gives a complex result, and one on
 * shapes that do not fit throws {@link IllegalArgumentException}. Taking the {@link #adjoint} and multiplying by an
 * {@link #identity} cost nothing, so formulas can be written as they stand.
 *
 * <p>Solves, {@link #exp} and the decompositions throw {@link IllegalArgumentException} for an entry that is not finite,
 * and {@link ArithmeticException} if a matrix to be inverted is singular or the result overflows.
 */
public final class Matrix implements StoredMatrix {
    /** Contiguous storage, which may be followed by zeros; absent for the identity. */
    private final @Nullable Operand stored;

    private final int rows;
    private final int columns;

    /** Gives the entry at a place. */
    public interface Entries {
        /** The entry in that row and column. */
        double at(int row, int column);
    }

    private Matrix(@Nullable Operand stored, int rows, int columns) {
        this.stored = stored;
        this.rows = rows;
        this.columns = columns;
    }

    /** Takes over a contiguous block. */
    static Matrix adopt(Block block) {
        return new Matrix(block.plain(), block.rows(), block.columns());
    }

    /** A real matrix from its rows. */
    public static Matrix of(double[]... rows) {
        return adopt(Layouts.fromRows(rows));
    }

    /** A real matrix from its columns laid end to end. */
    public static Matrix ofColumnMajor(int rows, int columns, double... entries) {
        return adopt(Layouts.fromColumnMajor(rows, columns, entries));
    }

    /** The complex matrix with these two real parts. */
    public static Matrix complex(Matrix real, Matrix imaginary) {
        real.requireShapeOf(imaginary);
        if (real.isComplex() || imaginary.isComplex()) {
            throw new IllegalArgumentException("the parts of a complex matrix must be real");
        }
        return adopt(Entrywise.interleave(real.block(), imaginary.block()));
    }

    /** A real matrix from a formula, which is called column by column. */
    public static Matrix generate(int rows, int columns, Entries entries) {
        return adopt(Layouts.generate(rows, columns, entries));
    }

    /** A real matrix of zeros. */
    public static Matrix zeros(int rows, int columns) {
        return adopt(Block.zeros(rows, columns, false));
    }

    /** The identity, which takes no memory. */
    public static Matrix identity(int order) {
        return order > 0 ? new Matrix(null, order, order) : zeros(order, order);
    }

    /** A real diagonal matrix. */
    public static Matrix diagonal(double... entries) {
        return generate(entries.length, entries.length, (i, j) -> i == j ? entries[i] : 0);
    }

    /** The matrices side by side, of which there must be at least one. */
    public static Matrix sideBySide(List<Matrix> parts) {
        return adopt(Layouts.fromGrid(List.of(parts)));
    }

    /** The block matrix {@code [a b; c d]}. */
    public static Matrix ofBlocks(Matrix a, Matrix b, Matrix c, Matrix d) {
        return adopt(Layouts.fromGrid(List.of(List.of(a, b), List.of(c, d))));
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public boolean isComplex() {
        return stored != null && stored.block().complex();
    }

    /** Whether this is exactly the identity. */
    public boolean isIdentity() {
        return stored == null || Layouts.isIdentity(stored.block());
    }

    /** An entry of a real matrix; for a complex one, use {@link #entry}. */
    public double get(int row, int column) {
        requireReal();
        return entry(row, column).real();
    }

    /** An entry of a real or complex matrix. */
    public Complex entry(int row, int column) {
        Objects.checkIndex(row, rows);
        Objects.checkIndex(column, columns);
        if (stored == null) {
            return Complex.of(row == column ? 1 : 0);
        }
        int i = stored.adjoint() ? column : row;
        int j = stored.adjoint() ? row : column;
        double imaginary = stored.block().imaginary(i, j);
        return new Complex(stored.block().real(i, j), stored.adjoint() ? 0 - imaginary : imaginary);
    }

    /** The rows of a real matrix. */
    public double[][] toArray() {
        requireReal();
        return Layouts.toRows(block());
    }

    /** The columns of a real matrix, laid end to end. */
    public double[] toColumnMajor() {
        requireReal();
        return block().data().clone();
    }

    @Override
    public Matrix toDense() {
        return this;
    }

    @Override
    public SparseMatrix toSparse() {
        SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
        forEach(builder::add);
        return builder.build();
    }

    @Override
    public void forEach(EntryVisitor visitor) {
        Layouts.forEach(block(), visitor);
    }

    /** The real part. */
    public Matrix real() {
        return isComplex() ? adopt(Entrywise.part(block(), 0)) : this;
    }

    /** The imaginary part. */
    public Matrix imaginary() {
        return isComplex() ? adopt(Entrywise.part(block(), 1)) : zeros(rows, columns);
    }

    /** The moduli of the entries. */
    public Matrix abs() {
        return stored == null ? this : adopt(Entrywise.abs(block()));
    }

    /** The conjugates of the entries. */
    public Matrix conjugate() {
        return isComplex() ? adopt(Entrywise.conjugate(block())) : this;
    }

    @Override
    public Matrix adjoint() {
        return stored == null ? this : new Matrix(new Operand(stored.block(), !stored.adjoint()), columns, rows);
    }

    /** The transpose without conjugation. */
    public Matrix transposed() {
        return conjugate().adjoint();
    }

    /** {@code (M + M') / 2}. */
    public Matrix hermitianPart() {
        requireShapeOf(adjoint());
        return stored == null
                ? this
                : adopt(Entrywise.combine(0.5, block(), 0.5, adjoint().block()));
    }

    /** The rows and columns in two ranges, each without its end. */
    public Matrix submatrix(int rowFrom, int rowTo, int columnFrom, int columnTo) {
        Operand part = operand().window(rowFrom, rowTo, columnFrom, columnTo);
        Matrix copy = adopt(part.block().copy());
        return part.adjoint() ? copy.adjoint() : copy;
    }

    /** The rows in a range, without its end. */
    public Matrix rowRange(int from, int to) {
        return submatrix(from, to, 0, columns);
    }

    /** The columns in a range, without its end. */
    public Matrix columnRange(int from, int to) {
        return submatrix(0, rows, from, to);
    }

    /** {@code [this, right]}. */
    public Matrix beside(Matrix right) {
        return sideBySide(List.of(this, right));
    }

    /** {@code [this; below]}. */
    public Matrix above(Matrix below) {
        return adopt(Layouts.fromGrid(List.of(List.of(this), List.of(below))));
    }

    /** The sum. */
    public Matrix plus(Matrix other) {
        return plus(1, other);
    }

    /** The difference. */
    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    /** {@code this + factor other}. */
    public Matrix plus(double factor, Matrix other) {
        requireShapeOf(other);
        if (other.stored != null) {
            return adopt(Entrywise.combine(1, block(), factor, other.block()));
        }
        return adopt(Entrywise.plusDiagonal(block(), factor));
    }

    /** {@code this + I}. */
    public Matrix plusIdentity() {
        return plus(identity(rows));
    }

    /** A real multiple. */
    public Matrix times(double factor) {
        return adopt(Entrywise.scale(factor, block()));
    }

    /** A complex multiple. */
    public Matrix times(Complex factor) {
        return factor.imaginary() == 0
                ? times(factor.real())
                : adopt(Entrywise.scale(factor.real(), factor.imaginary(), block()));
    }

    /** The matrix product. */
    @Override
    public Matrix times(Matrix other) {
        requireFit(other);
        if (stored == null || other.stored == null) {
            return stored == null ? other : this;
        }
        Block product = Block.zeros(rows, other.columns, isComplex() || other.isComplex());
        Products.multiply(1, operandFor(product), other.operandFor(product), 1, product);
        return adopt(product);
    }

    /** {@code this + left right}, without a matrix for the product. */
    public Matrix plusProduct(Matrix left, Matrix right) {
        left.requireFit(right);
        if (rows != left.rows || columns != right.columns) {
            throw new IllegalArgumentException(
                    "cannot add a " + left.rows + " x " + right.columns + " product to " + shape());
        }
        Block sum = block().complexIf(left.isComplex() || right.isComplex()).copy();
        Products.multiply(1, left.operandFor(sum), right.operandFor(sum), 1, sum);
        return adopt(sum);
    }

    /** A product that the caller knows to be Hermitian, in half the time and exactly Hermitian. */
    public Matrix timesHermitian(Matrix other) {
        requireFit(other);
        if (stored == null || other.stored == null) {
            return times(other).hermitianPart();
        }
        requireShapeOf(other.adjoint());
        Block product = Block.zeros(rows, rows, isComplex() || other.isComplex());
        Products.multiplyHermitian(1, operandFor(product), other.operandFor(product), 1, product);
        return adopt(product);
    }

    /** {@code this + left right}, where the caller knows that both terms are Hermitian. */
    public Matrix plusHermitianProduct(Matrix left, Matrix right) {
        left.requireFit(right);
        left.requireShapeOf(right.adjoint());
        if (rows != left.rows || columns != rows) {
            throw new IllegalArgumentException("cannot add a product of order " + left.rows + " to " + shape());
        }
        Block sum = block().complexIf(left.isComplex() || right.isComplex()).copy();
        Products.multiplyHermitian(1, left.operandFor(sum), right.operandFor(sum), 1, sum);
        return adopt(sum);
    }

    /** The entrywise (Hadamard) product. */
    public Matrix timesEntrywise(Matrix other) {
        requireShapeOf(other);
        return adopt(Entrywise.multiply(block(), other.block()));
    }

    /** {@code diag(left) M diag(right)}. */
    public Matrix scaled(double[] left, double[] right) {
        if (left.length != rows || right.length != columns) {
            throw new IllegalArgumentException(
                    left.length + " and " + right.length + " factors cannot scale a " + shape() + " matrix");
        }
        return adopt(Entrywise.scale(left, block(), right));
    }

    /** {@code diag(factors) M}. */
    public Matrix scaledRows(double[] factors) {
        return scaled(factors, Vectors.ones(columns));
    }

    /** {@code M diag(factors)}. */
    public Matrix scaledColumns(double[] factors) {
        return scaled(Vectors.ones(rows), factors);
    }

    @Override
    public double norm() {
        return stored == null ? Math.sqrt(rows) : Vectors.norm(stored.block().data());
    }

    /** The largest modulus of an entry. */
    public double maxNorm() {
        return Vectors.largest((isComplex() ? abs() : this).operand().block().data());
    }

    /** The sum of the diagonal. */
    public Complex trace() {
        Complex sum = Complex.of(0);
        for (int i = 0; i < Math.min(rows, columns); i++) {
            sum = sum.plus(entry(i, i));
        }
        return sum;
    }

    /** The real inner product {@code Re trace(this' other)}. */
    public double dot(Matrix other) {
        requireShapeOf(other);
        return Vectors.dot(
                block().complexIf(other.isComplex()).data(),
                other.block().complexIf(isComplex()).data());
    }

    /** {@code M^-1 B} for a square M. A {@link Factorization} serves several solves. */
    public Matrix solve(Matrix b) {
        return Factorization.of(this).solve(b);
    }

    /** The inverse of a square matrix. */
    public Matrix inverse() {
        return solve(identity(rows));
    }

    /** The exponential of a square matrix. */
    public Matrix exp() {
        return Decompositions.exp(this);
    }

    /** The eigenvalues of a square matrix, by ascending real and then imaginary part. */
    public List<Complex> eigenvalues() {
        return Decompositions.eigen(this, false).values();
    }

    /** The eigenvalues of a square matrix, with their vectors. */
    public Eigensystem eigen() {
        return Decompositions.eigen(this, true);
    }

    /** The singular values, descending, each accurate to the rounding of the largest. */
    public double[] singularValues() {
        return Decompositions.singularValues(this);
    }

    /**
     * Whether the other is a dense matrix of this shape with the same numbers. Storage does not count: -0.0 equals 0.0,
     * NaN equals NaN, and a complex matrix whose imaginary parts are zero equals its real part.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Matrix that && Equality.holds(this, that));
    }

    @Override
    public int hashCode() {
        return Equality.hash(this);
    }

    /** The entries in brackets, row by row, or only the shape if there are many. */
    @Override
    public String toString() {
        return (long) rows * columns > 400 ? shape() + " matrix" : Layouts.literal(this);
    }

    /** The entries in contiguous columns, which the caller must not change. */
    Block block() {
        Operand operand = operand();
        Block block = operand.block();
        if (operand.adjoint()) {
            return Transposition.adjoint(block);
        }
        return block.data().length == rows * columns * block.width() ? block : block.copy();
    }

    private Operand operand() {
        return stored == null ? Block.identity(rows, false).plain() : stored;
    }

    private Operand operandFor(Block product) {
        return operand().complexIf(product.complex());
    }

    private String shape() {
        return rows + " x " + columns;
    }

    private void requireReal() {
        if (isComplex()) {
            throw new IllegalStateException("the matrix is complex: take its real() or imaginary() part first");
        }
    }

    private void requireShapeOf(Matrix other) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException("the shapes " + shape() + " and " + other.shape() + " differ");
        }
    }

    private void requireFit(Matrix right) {
        if (columns != right.rows) {
            throw new IllegalArgumentException("cannot multiply " + shape() + " by " + right.shape());
        }
    }
}

package org.mateq.internal.lowrank;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.linalg.sparse.SparsePencil;
import org.mateq.linalg.sparse.Symmetry;
import org.mateq.system.SecondOrder;

/** {@code A = [0 I; -K -D]} and {@code E = [I 0; 0 M]}, whose combinations are solved at half their order. */
final class SecondOrderPencil extends DerivedPencil {
    private final SparseMatrix mass;
    private final SparseMatrix damping;
    private final SparseMatrix stiffness;
    private final Supplier<Factors> inverseOfMass;
    private final Supplier<SparseFactorization> inverseOfStiffness;

    SecondOrderPencil(MatrixPencil whole, SecondOrder matrices) {
        super(whole);
        mass = matrices.mass().toSparse();
        damping = matrices.damping().toSparse();
        stiffness = matrices.stiffness().toSparse();
        inverseOfMass = new Lazy<>(this::factorMass);
        inverseOfStiffness = new Lazy<>(() -> SparseFactorization.of(stiffness));
    }

    @Override
    public boolean isHermitian() {
        return false;
    }

    /** With definite M and K the structure has an energy, and a definite {@code D + D'} drains it. */
    @Override
    public boolean isDissipative() {
        return Symmetry.of(Storage.view(stiffness)).hermitian()
                && new SparsePencil(damping.times(-1), mass, Ordering.AUTO).isDissipative()
                && new SparsePencil(stiffness.times(-1), mass, Ordering.AUTO).isDissipative();
    }

    @Override
    public Optional<Matrix> timesEnergy(Matrix x, boolean ofAdjoint) {
        return Optional.of(
                (ofAdjoint ? inverseOfStiffness.get().solve(upper(x)) : stiffness.times(upper(x))).above(lower(x)));
    }

    /** The whole pencil is never analysed. */
    @Override
    public double factorCost() {
        return USUAL_FACTOR_COST;
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        return factor(alpha, beta, Units.none(order()));
    }

    @Override
    public Factors factor(Complex alpha, Complex beta, Units units) {
        return alpha.abs() == 0 ? massSolver(Complex.of(1).dividedBy(beta)) : shiftedSolver(alpha, beta, units);
    }

    private Factors factorMass() {
        try {
            return Factors.of(SparseFactorization.of(mass));
        } catch (SingularMatrixException singular) {
            throw new BadInputException("M is singular");
        }
    }

    private Factors massSolver(Complex scale) {
        Factors factors = inverseOfMass.get();
        return new Factors(
                f -> upper(f).above(factors.solve(lower(f))).times(scale),
                g -> upper(g).above(factors.solveAdjoint(lower(g))).times(scale.conjugate()),
                factors.bytes(),
                0);
    }

    /** For {@code A + p E}, the positions solve {@code (p^2 M - p D + K) x = (p M - D) f1 - f2}. */
    private Factors shiftedSolver(Complex alpha, Complex beta, Units units) {
        Complex p = beta.dividedBy(alpha);
        Complex scale = Complex.of(1).dividedBy(alpha);
        SparseMatrix corner = mass.times(p).plus(-1, damping);
        SparseFactorization quadratic = SparseFactorization.inUnits(
                corner.times(p).plus(1, stiffness),
                Arrays.copyOfRange(units.equations(), mass.rows(), order()),
                Arrays.copyOf(units.states(), mass.rows()));
        UnaryOperator<Matrix> forward = f -> {
            Matrix position = quadratic.solve(corner.times(upper(f)).minus(lower(f)));
            return position.above(upper(f).minus(position.times(p))).times(scale);
        };
        UnaryOperator<Matrix> adjoint = g -> {
            Matrix second = quadratic.solveAdjoint(lower(g).times(p.conjugate()).minus(upper(g)));
            return lower(g).minus(corner.adjointTimes(second)).above(second).times(scale.conjugate());
        };
        return new Factors(forward, adjoint, quadratic.bytes(), 0);
    }

    private Matrix upper(Matrix x) {
        return x.rowRange(0, mass.rows());
    }

    private Matrix lower(Matrix x) {
        return x.rowRange(mass.rows(), order());
    }
}

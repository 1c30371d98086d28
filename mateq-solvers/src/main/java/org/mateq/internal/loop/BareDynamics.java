package org.mateq.internal.loop;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.krylov.Gmres;
import org.mateq.linalg.krylov.IterativeSolution;
import org.mateq.lowrank.Dynamics;

/** A plant that is known by its products. GMRES stands in for the factorizations. */
public record BareDynamics(int order, boolean isComplex, UnaryOperator<Matrix> forward, UnaryOperator<Matrix> adjoint)
        implements Dynamics {
    private static final int RESTART = 100;
    private static final int MOST_STEPS = 20_000;

    public static BareDynamics of(Operator a, Operator adjoint) {
        int n = a.rows();
        if (n < 1 || a.columns() != n || adjoint.rows() != n || adjoint.columns() != n) {
            throw new BadInputException("A and its adjoint must be square and of one order, but are " + n + " x "
                    + a.columns() + " and " + adjoint.rows() + " x " + adjoint.columns());
        }
        Matrix probe = Entries.probe(n, 2);
        Matrix image = checked("A", a, probe);
        Matrix mismatch = probe.adjoint()
                .times(image)
                .minus(checked("A'", adjoint, probe).adjoint().times(probe));
        if (!(mismatch.norm() <= 1e-8 * probe.norm() * image.norm())) {
            throw new BadInputException("the second operator is not the adjoint of the first");
        }
        return new BareDynamics(n, image.isComplex(), a::times, adjoint::times);
    }

    static Matrix checked(String name, Operator operator, Matrix x) {
        Matrix image = operator.times(x);
        Require.shapeLike("the product with " + name, image, "its argument", x);
        return Require.finite("the product with " + name, image);
    }

    @Override
    public Matrix timesA(Matrix x) {
        return forward.apply(x);
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return adjoint.apply(x);
    }

    @Override
    public Solver factor(Complex alpha, Complex beta) {
        return new LargePencil.Factors(
                inverse(forward, alpha, beta), inverse(adjoint, alpha.conjugate(), beta.conjugate()), 0, 0);
    }

    private static UnaryOperator<Matrix> inverse(UnaryOperator<Matrix> a, Complex alpha, Complex beta) {
        if (alpha.abs() == 0) {
            return b -> b.times(Complex.of(1).dividedBy(beta));
        }
        Gmres gmres = new Gmres(x -> a.apply(x).times(alpha).plus(x.times(beta)), x -> x, RESTART);
        return b -> Matrix.sideBySide(IntStream.range(0, b.columns())
                .mapToObj(j -> solved(gmres.solve(b.columnRange(j, j + 1), 1e-13, MOST_STEPS)))
                .toList());
    }

    private static Matrix solved(IterativeSolution solution) {
        if (!(solution.residual() <= 1e-9)) {
            throw new Breakdown("GMRES could not solve with the bare operator; give dynamics with a solver");
        }
        return solution.x();
    }
}

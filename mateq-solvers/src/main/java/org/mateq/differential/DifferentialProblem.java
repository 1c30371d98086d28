package org.mateq.differential;

import java.util.ArrayList;
import java.util.List;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;

/**
 * The validated data of a differential Riccati equation.
 *
 * @param outputs C'
 * @param start a factor of X(0)
 */
record DifferentialProblem(
        SparseMatrix a, SparseMatrix e, Matrix b, Cholesky r, Matrix outputs, List<SparseMatrix> noise, Matrix start) {

    static DifferentialProblem of(StoredMatrix a, Matrix b, Matrix outputs) {
        int n = a.rows();
        Cholesky unit = Cholesky.of(Matrix.identity(b.columns())).orElseThrow();
        return new DifferentialProblem(
                RequireReal.matrix("A", a).toSparse(),
                SparseMatrix.identity(n),
                b,
                unit,
                outputs,
                List.of(),
                Matrix.zeros(n, 0));
    }

    static Matrix thin(String name, StoredMatrix matrix) {
        Require.memory(20.0 * matrix.rows() * matrix.columns(), "a low-rank solver, given so large a " + name + ",");
        return RequireReal.matrix(name, matrix).toDense();
    }

    DifferentialProblem withMass(StoredMatrix mass) {
        Require.shapeLike("E", mass, "A", a);
        return new DifferentialProblem(a, RequireReal.matrix("E", mass).toSparse(), b, r, outputs, noise, start);
    }

    DifferentialProblem withInputWeight(StoredMatrix weight) {
        Require.inputWeight("R", weight, b);
        Cholesky factor = Cholesky.of(Require.hermitian("R", RequireReal.matrix("R", weight)))
                .orElseThrow(() -> new BadInputException("R must be positive definite"));
        return new DifferentialProblem(a, e, b, factor, outputs, noise, start);
    }

    DifferentialProblem withNoise(List<? extends StoredMatrix> terms) {
        List<SparseMatrix> checked = new ArrayList<>();
        for (StoredMatrix term : terms) {
            String name = "N" + (checked.size() + 1);
            Require.shapeLike(name, term, "A", a);
            checked.add(RequireReal.matrix(name, term).toSparse());
        }
        return new DifferentialProblem(a, e, b, r, outputs, List.copyOf(checked), start);
    }

    DifferentialProblem withInitialValue(StoredMatrix l0, StoredMatrix d0) {
        Require.rowsLike("L0", l0, "A", a);
        Require.columnsLike("D0", d0, "L0", l0);
        if (l0.columns() == 0) {
            return new DifferentialProblem(a, e, b, r, outputs, noise, l0.toDense());
        }
        Require.square("D0", d0);
        Matrix core = Require.hermitian("D0", RequireReal.matrix("D0", d0));
        if (HermitianEigen.valuesOf(core)[0] < -1e-12 * core.norm()) {
            throw new BadInputException("D0 must be positive semidefinite");
        }
        Matrix root = Factors.root(core, 0);
        return new DifferentialProblem(
                a, e, b, r, outputs, noise, thin("L0", l0).times(root));
    }

    DifferentialProblem transposed() {
        List<SparseMatrix> terms = noise.stream().map(SparseMatrix::adjoint).toList();
        return new DifferentialProblem(a.adjoint(), e.adjoint(), b, r, outputs, terms, start);
    }

    /** B for inputs that are scaled so that R is I. */
    Matrix scaledInputs() {
        return b.columns() == 0 ? b : r.solveLower(b.adjoint()).adjoint();
    }

    /** The gain of {@code X = Z Z'}. */
    Matrix gain(Matrix z) {
        Matrix product = e.adjointTimes(z.times(z.adjoint().times(b))).adjoint();
        return b.columns() == 0 ? product : r.solve(product);
    }
}

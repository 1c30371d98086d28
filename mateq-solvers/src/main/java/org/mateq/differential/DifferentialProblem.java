package org.mateq.differential;

import java.util.ArrayList;
import java.util.List;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.lowrank.Dynamics;
import org.mateq.system.LinearSystem;

/**
 * The validated data of a differential Riccati equation. A Lyapunov equation is that of the transposed plant, without
 * the quadratic term.
 *
 * @param source C', or B if the plant is transposed
 * @param start a factor of X(0)
 */
record DifferentialProblem(
        LinearSystem system,
        boolean transposed,
        Matrix b,
        Cholesky r,
        Matrix source,
        List<SparseMatrix> terms,
        Matrix start) {

    static DifferentialProblem riccati(LinearSystem system) {
        return of(
                requireReal(system),
                false,
                thin("B", system.b()),
                thin("C", system.c()).adjoint());
    }

    static DifferentialProblem lyapunov(LinearSystem system) {
        return of(requireReal(system), true, Matrix.zeros(system.order(), 0), thin("B", system.b()));
    }

    private static DifferentialProblem of(LinearSystem system, boolean transposed, Matrix b, Matrix source) {
        Cholesky unit = Cholesky.of(Matrix.identity(b.columns())).orElseThrow();
        return new DifferentialProblem(system, transposed, b, unit, source, List.of(), Matrix.zeros(system.order(), 0));
    }

    private static LinearSystem requireReal(LinearSystem system) {
        if (Part.requireContinuous(system, "a differential equation").dynamics().isEmpty()) {
            RequireReal.matrix("A", system.a());
            RequireReal.matrix("E", system.e());
        }
        RequireReal.matrix("G", system.constraint());
        if (system.updateLeft().isComplex()
                || system.updateRight().isComplex()
                || system.dynamics().filter(Dynamics::isComplex).isPresent()) {
            throw new BadInputException("the dynamics must be real, but are complex");
        }
        return system;
    }

    private static Matrix thin(String name, StoredMatrix matrix) {
        return Require.thin(name, RequireReal.matrix(name, matrix));
    }

    DifferentialProblem withMass(StoredMatrix mass) {
        return new DifferentialProblem(requireReal(system.withMass(mass)), transposed, b, r, source, terms, start);
    }

    DifferentialProblem withInputWeight(StoredMatrix weight) {
        return new DifferentialProblem(
                system,
                transposed,
                b,
                Require.definiteWeight(RequireReal.matrix("R", weight), b),
                source,
                terms,
                start);
    }

    DifferentialProblem withTerms(List<? extends StoredMatrix> given) {
        List<SparseMatrix> checked = new ArrayList<>();
        for (StoredMatrix term : given) {
            String name = "N" + (checked.size() + 1);
            SparseMatrix sparse = RequireReal.matrix(name, Require.onStates(name, term, system.order()))
                    .toSparse();
            checked.add(transposed ? sparse.adjoint() : sparse);
        }
        return new DifferentialProblem(system, transposed, b, r, source, List.copyOf(checked), start);
    }

    DifferentialProblem withInitialValue(StoredMatrix l0, StoredMatrix d0) {
        Matrix factor = thin("L0", Require.columnsOfStates("L0", l0, system.order()));
        Require.columnsLike("D0", d0, "L0", l0);
        if (l0.columns() > 0) {
            Require.square("D0", d0);
            Matrix core = Require.hermitian("D0", RequireReal.matrix("D0", d0));
            if (HermitianEigen.valuesOf(core)[0] < -1e-12 * core.norm()) {
                throw new BadInputException("D0 must be positive semidefinite");
            }
            factor = factor.times(
                    SignedFactor.ofHermitian(core, 0).positivePart().z());
        }
        return new DifferentialProblem(system, transposed, b, r, source, terms, factor);
    }

    /** B for inputs that are scaled so that R is I. */
    Matrix scaledInputs() {
        return b.columns() == 0 ? b : r.solveLower(b.adjoint()).adjoint();
    }

    /** The gain of {@code X = Z Z'}. */
    Matrix gain(Matrix z, Generator generator) {
        Matrix product = generator.timesMass(z.times(z.adjoint().times(b))).adjoint();
        return b.columns() == 0 ? product : r.solve(product);
    }
}

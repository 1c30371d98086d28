package org.mateq.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.system.Part;
import org.mateq.internal.units.UnitSearch;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.kernel.Vectors;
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

    private static final double HARMLESS_SPREAD = 64;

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

    /** The units of the equation, if the user's are far from them. Those of a transposed plant have the roles exchanged. */
    Optional<Units> units(double horizon) {
        if (system.dynamics().isPresent()) {
            return Optional.empty();
        }
        UnitSearch search = Units.of(TimeDomain.CONTINUOUS, system.a(), system.e())
                .within(horizon)
                .coupledBy(terms.stream()
                        .map(term -> transposed ? term.adjoint() : term)
                        .toList());
        // X(0) is in the units of X, and E brings it to those of the constant term.
        Matrix weighted = source.norm() > 0
                ? source
                : (transposed ? system.e() : system.e().adjoint()).times(start);
        Units found = (transposed
                        ? search.reachedBy(weighted)
                        : search.reachedBy(scaledInputs()).seenBy(weighted.adjoint()))
                .find();
        Units units = system.constraint().columns() > 0 ? found.congruent() : found;
        return Optional.of(transposed ? units.adjoint() : units).filter(_ -> units.spread() > HARMLESS_SPREAD);
    }

    /** The equation whose factor of X is the user's over the units of the equations. */
    DifferentialProblem in(Units units) {
        Units ofPlant = transposed ? units.adjoint() : units;
        double[] rows = ofPlant.equations();
        double[] columns = ofPlant.states();
        LinearSystem plant = LinearSystem.of(Units.scaled(rows, system.a(), columns))
                .withMass(Units.scaled(rows, system.e(), columns))
                .withConstraint(Units.scaled(
                        rows,
                        system.constraint(),
                        Vectors.ones(system.constraint().columns())))
                .withUpdate(
                        system.updateLeft().scaledRows(rows),
                        system.updateRight().scaledRows(columns));
        List<SparseMatrix> scaledTerms = terms.stream()
                .map(term ->
                        Units.scaled(units.equations(), term, units.states()).toSparse())
                .toList();
        return new DifferentialProblem(
                plant,
                transposed,
                b.scaledRows(units.equations()),
                r,
                source.scaledRows(units.states()),
                scaledTerms,
                start.scaledRows(Units.inverse(units.equations())));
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

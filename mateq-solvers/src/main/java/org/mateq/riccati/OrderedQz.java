package org.mateq.riccati;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Stability;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Van Dooren's method: the stable deflating subspace of the pencil of the optimality conditions, in the state, the
 * costate and the input, is spanned by {@code [I; X E; -K]}.
 */
final class OrderedQz {
    private final RiccatiProblem problem;
    private final int n;
    private final Schur schur;

    OrderedQz(RiccatiProblem problem) {
        this.problem = problem;
        n = problem.order();
        Require.memory((problem.a().isComplex() ? 90.0 : 45.0) * n * n, "the QZ method at order " + n);
        Pencil pencil = withoutInput();
        schur = Schur.of(pencil.a(), pencil.e());
    }

    /** The extended pencil, with the input eliminated by an orthogonal transformation. */
    private Pencil withoutInput() {
        double[] units = inputUnits();
        Matrix a = problem.a();
        Matrix e = problem.e();
        Matrix b = problem.b().scaledColumns(units);
        Matrix s = problem.s().scaledColumns(units);
        Matrix minusQ = problem.q().times(-1);
        Matrix zero = Matrix.zeros(n, n);
        Matrix noInput = Matrix.zeros(b.columns(), n);
        Matrix left;
        Matrix right;
        if (problem.isContinuous()) {
            left = Matrix.ofBlocks(a, zero, minusQ, a.adjoint().times(-1))
                    .above(s.adjoint().beside(b.adjoint()));
            right = Matrix.ofBlocks(e, zero, zero, e.adjoint()).above(noInput.beside(noInput));
        } else {
            left = Matrix.ofBlocks(a, zero, minusQ, e.adjoint())
                    .above(s.adjoint().beside(noInput));
            right = Matrix.ofBlocks(e, zero, zero, a.adjoint())
                    .above(noInput.beside(b.adjoint().times(-1)));
        }
        Matrix inputColumns = b.above(s.times(-1)).above(problem.r().scaled(units, units));
        Matrix eliminator = Qr.of(inputColumns).complement().adjoint();
        return new Pencil(eliminator.times(left), eliminator.times(right));
    }

    /** Units of the inputs in which neither B nor R outweighs the rest of the pencil. */
    private double[] inputUnits() {
        double size = Math.max(Entries.typicalGain(problem.a()), Entries.typicalGain(problem.q()));
        if (!problem.isContinuous() || size == 0) {
            size = Math.max(size, Entries.typicalGain(problem.e()));
        }
        double[] units = Entries.columnNorms(problem.b());
        for (int j = 0; j < units.length; j++) {
            double unit = Math.min(
                    size / units[j], Math.sqrt(size / problem.r().entry(j, j).abs()));
            units[j] = Double.isFinite(unit) ? Balancing.nearestPowerOfTwo(unit) : 1;
        }
        return units;
    }

    /**
     * The solution that belongs to the n most stable eigenvalues.
     *
     * @throws Breakdown if they cannot be separated from the others
     */
    Matrix x() {
        Matrix basis = stableBasis();
        Matrix x = Lu.of(problem.e().times(basis.rowRange(0, n))).solveRight(basis.rowRange(n, 2 * n));
        return (schur.s().isComplex() ? x : x.real()).hermitianPart();
    }

    private Matrix stableBasis() {
        try {
            Schur ordered = stableFirst(schur);
            if (ordered.s().entry(n, n - 1).abs() == 0) {
                return ordered.z().columnRange(0, n);
            }
        } catch (Breakdown tooClose) {
            // Complex arithmetic has no 2 x 2 blocks to swap.
        }
        // A double eigenvalue on the boundary may have become a pair, which only the complex form can part.
        return stableFirst(schur.toComplex()).z().columnRange(0, n);
    }

    private Schur stableFirst(Schur form) {
        List<Complex> values = form.eigenvalues();
        Set<Integer> stable = IntStream.range(0, 2 * n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -problem.time().margin(values.get(i))))
                .limit(n)
                .collect(Collectors.toSet());
        return form.reordered(stable::contains);
    }

    /**
     * What in the spectrum rules out a stabilizing solution, if anything does.
     *
     * @param onlyCertain leaves out what rounding cannot tell from a problem that has one
     */
    Optional<String> obstacle(boolean onlyCertain) {
        double smallAlpha = 16 * Rounding.EPSILON * schur.s().norm();
        double smallBeta = 16 * Rounding.EPSILON * schur.t().norm();
        double scale = problem.openLoop().scale();
        List<Complex> values = schur.eigenvalues();
        for (int i = 0; i < 2 * n && !problem.isContinuous() && !onlyCertain; i++) {
            if (schur.alpha().get(i).abs() <= smallAlpha
                    && schur.beta().get(i).abs() <= smallBeta
                    && Require.isSingular(problem.r())) {
                return Optional.of("R + B'X B is singular at every solution, so the optimal gain is not unique");
            }
        }
        String owner = problem.isContinuous() ? "the Hamiltonian" : "the symplectic pencil";
        return values.stream()
                .filter(value -> isOnBoundary(value, scale) && (!onlyCertain || lacksMirrorImage(value, values)))
                .findFirst()
                .map(value -> owner + " has the eigenvalue " + Rounding.tidy(value, scale + value.abs()) + " on "
                        + problem.time().boundary() + ", so no solution is stabilizing");
    }

    /** An eigenvalue that the norm of the pencil does not resolve may lie anywhere. */
    private boolean isOnBoundary(Complex value, double scale) {
        double noise = 16 * Rounding.EPSILON * scale;
        double size = problem.isContinuous() ? value.abs() : 1;
        return value.abs() == 0
                ? problem.isContinuous()
                : noise < Stability.BAND * size && Math.abs(problem.time().margin(value)) <= Stability.BAND * size;
    }

    /** Off the boundary, eigenvalues come in mirrored pairs. So one that is alone lies on it, and no rounding can move it off. */
    private boolean lacksMirrorImage(Complex value, List<Complex> values) {
        double reach = Math.max(
                3 * Stability.BAND * value.abs(), 100 * Math.abs(problem.time().margin(value)));
        return value.abs() > 0
                && values.stream()
                                .filter(other -> other.minus(value).abs() <= reach)
                                .count()
                        == 1;
    }
}

package org.mateq.eigen;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Report;
import org.mateq.eigen.BetheSalpeter.Form;
import org.mateq.internal.Entries;
import org.mateq.internal.ExcitationEngine;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Reordering;

/** Chooses the method for a Bethe-Salpeter problem, and checks its answer. */
final class BetheSalpeterSolver {
    private static final String UNSTABLE = "the problem is not definite, so the reference state is unstable";
    private static final int FULLY_CHECKED_ORDER = 256;
    private static final int PROBES = 16;
    private static final Complex I = new Complex(0, 1);

    private final BetheSalpeter problem;
    private final Matrix a;
    private final Matrix b;
    private final int n;
    private final boolean crystalline;
    private final boolean vectors;
    private final @Nullable ExcitationEngine cluster;
    private final Monitor monitor;

    BetheSalpeterSolver(BetheSalpeter problem, boolean vectors, @Nullable ExcitationEngine cluster, Monitor monitor) {
        this.problem = problem;
        this.vectors = vectors;
        this.cluster = cluster;
        this.monitor = monitor;
        a = problem.a();
        b = problem.b();
        n = a.rows();
        crystalline = problem.form() == Form.CRYSTALLINE;
    }

    BetheSalpeterSolution solve(BetheSalpeterMethod method) {
        Optional<Excitations> definite = switch (method) {
            case AUTO ->
                problem.form() == Form.TAMM_DANCOFF ? byHermitianEigen() : svdApplies() ? bySvd() : bySkewForm();
            case SVD -> bySvd();
            case SKEW -> bySkewForm();
            case HAMILTONIAN -> Optional.empty();
        };
        if (definite.isPresent()) {
            return checked(
                    definite.get(),
                    true,
                    vectors ? OptionalDouble.of(errorOf(definite.get())) : OptionalDouble.empty());
        }
        if (method != BetheSalpeterMethod.HAMILTONIAN) {
            if (method != BetheSalpeterMethod.AUTO || crystalline || cluster != null) {
                String remedy =
                        "; the method hamiltonian solves it" + (cluster == null ? "" : ", but not on a cluster");
                throw new NoSolutionException(UNSTABLE + (crystalline ? "" : remedy));
            }
            monitor.warn(UNSTABLE + "; lambda may be complex, and the vectors have unit length");
        }
        requireLocal("the method hamiltonian");
        Hamiltonian form = Hamiltonian.of(problem.toHamiltonian());
        HamiltonianSolution solution = (vectors ? form.withVectors() : form).solve(monitor);
        monitor.begin("hamiltonian");
        return checked(excitationsOf(solution), false, solution.report().errorEstimate());
    }

    /** With {@code x1'x1 - x2'x2 = 1}, the squared length of a vector is the condition of its eigenvalue. */
    private double errorOf(Excitations found) {
        double norm = found.values().stream().mapToDouble(Complex::abs).reduce(Entries.typicalGain(a), Math::max);
        double[] first = Entries.columnNorms(found.x1());
        double[] second = Entries.columnNorms(found.x2());
        double[] errors = new double[first.length];
        Arrays.setAll(errors, k -> 4 * Rounding.EPSILON * norm * (first[k] * first[k] + second[k] * second[k]));
        return EigenvalueError.relative(found.values(), errors);
    }

    private boolean svdApplies() {
        return crystalline || !(a.isComplex() || b.isComplex());
    }

    private Optional<Excitations> bySvd() {
        if (!svdApplies()) {
            throw new BadInputException("the method svd needs real or crystalline data; use skew");
        }
        monitor.begin("svd");
        return cluster == null
                ? DefiniteExcitations.bySvd(a, b, vectors)
                : cluster.bySvd(a, b, vectors).map(Excitations::of);
    }

    private Optional<Excitations> bySkewForm() {
        problem.requireRealForm();
        monitor.begin("skew");
        return cluster == null
                ? DefiniteExcitations.bySkewForm(problem.realForm(), vectors)
                : cluster.bySkewForm(a, b, vectors).map(Excitations::of);
    }

    private void requireLocal(String what) {
        if (cluster != null) {
            throw new BadInputException(what + " does not run on a cluster, which has the methods svd and skew");
        }
    }

    private Optional<Excitations> byHermitianEigen() {
        requireLocal("the Tamm-Dancoff approximation");
        monitor.begin("tamm-dancoff");
        Excitations found;
        if (vectors) {
            HermitianEigen eigen = HermitianEigen.of(a);
            found = Excitations.of(eigen.values(), eigen.vectors(), b);
        } else {
            found = Excitations.of(HermitianEigen.valuesOf(a));
        }
        if (found.values().getFirst().real() <= 0) {
            monitor.warn("A is not positive definite, so the reference state is unstable");
        }
        return Optional.of(found);
    }

    /** If {@code J M v = mu v}, then {@code H Q v = -i mu Q v}. */
    private Excitations excitationsOf(HamiltonianSolution solution) {
        List<Complex> all = solution.eigenvalues().stream()
                .map(mu -> new Complex(mu.imaginary() + 0, 0 - mu.real()))
                .toList();
        Comparator<Complex> ascending =
                Comparator.comparingDouble(Complex::real).thenComparingDouble(Complex::imaginary);
        int[] chosen = IntStream.range(0, n)
                .mapToObj(k -> all.get(k).real() > 0 ? k : k + n)
                .sorted(Comparator.comparing(all::get, ascending))
                .mapToInt(Integer::intValue)
                .toArray();
        Matrix v =
                vectors ? Reordering.columns(solution.vectors(), chosen).times(Math.sqrt(0.5)) : Matrix.zeros(2 * n, 0);
        Matrix top = v.rowRange(0, n);
        Matrix bottom = v.rowRange(n, 2 * n).times(I);
        return new Excitations(IntStream.of(chosen).mapToObj(all::get).toList(), top.minus(bottom), top.plus(bottom));
    }

    private BetheSalpeterSolution checked(Excitations found, boolean definite, OptionalDouble error) {
        Matrix probes = n <= FULLY_CHECKED_ORDER
                ? Matrix.identity(n)
                : Entries.probe(n, PROBES).times(1 / Math.sqrt(PROBES));
        double residual = vectors ? residual(found, probes) : sumRuleDefect(found.values());
        double biorthogonality = vectors && definite ? biorthogonality(found, probes) : Double.NaN;
        if (biorthogonality > Rounding.USABLE_RESIDUAL) {
            monitor.warn("the vectors are biorthogonal only to " + Rounding.twoDigits(biorthogonality)
                    + ", since the problem is nearly unstable");
        }
        monitor.requireUsable(residual, null);
        Report report = error.isPresent() ? monitor.report(residual, error.getAsDouble()) : monitor.report(residual);
        return new BetheSalpeterSolution(found, definite, crystalline, biorthogonality, report);
    }

    private double residual(Excitations found, Matrix probes) {
        Matrix scaled = Eigenvalues.scale(probes.adjoint(), found.values()).transposed();
        Matrix y1 = found.x1().times(probes);
        Matrix y2 = found.x2().times(probes);
        Matrix top = a.times(y1).plus(b.times(y2)).minus(found.x1().times(scaled));
        Matrix bottom = mirror(b.times(mirror(y1)).plus(a.times(mirror(y2))))
                .plus(found.x2().times(scaled));
        double columnLength = Math.hypot(found.x1().norm(), found.x2().norm()) / Math.sqrt(n);
        return Rounding.ratio(
                Math.hypot(top.norm(), bottom.norm()), Math.sqrt(2) * Math.hypot(a.norm(), b.norm()) * columnLength);
    }

    /** {@code |Y'X - I| / sqrt(2n)} for all left and right eigenvectors. */
    private double biorthogonality(Excitations found, Matrix probes) {
        Matrix x1 = found.x1().adjoint();
        Matrix x2 = found.x2().adjoint();
        Matrix y1 = found.x1().times(probes);
        Matrix y2 = found.x2().times(probes);
        Matrix sameSign = x1.times(y1).minus(x2.times(y2)).minus(probes);
        Matrix oppositeSign = x1.times(mirror(y2)).minus(x2.times(mirror(y1)));
        return Math.hypot(sameSign.norm(), oppositeSign.norm()) / Math.sqrt(n);
    }

    private double sumRuleDefect(List<Complex> values) {
        double norm = Math.hypot(a.norm(), b.norm());
        if (norm == 0) {
            return 0;
        }
        Complex defect = Complex.of(Math.pow(b.norm() / norm, 2) - Math.pow(a.norm() / norm, 2));
        for (Complex value : values) {
            Complex share = value.times(1 / norm);
            defect = defect.plus(share.times(share));
        }
        return defect.abs();
    }

    /** What the second block row of H does to the first. */
    private Matrix mirror(Matrix x) {
        return crystalline ? x : x.conjugate();
    }
}

package org.mateq.switched;

import java.util.ArrayList;
import java.util.List;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Norms;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.Separation;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.stochastic.GeneralizedFactor;
import org.mateq.stochastic.GeneralizedLyapunov;
import org.mateq.stochastic.GeneralizedMethod;
import org.mateq.stochastic.GeneralizedSolution;
import org.mateq.stochastic.LowRankGeneralizedLyapunov;

/**
 * The reachability Gramians of a switched system. The one that is centred on mode j solves the generalized Lyapunov
 * equation with {@code A = Aj}, {@code Ni = (Ai - Aj) / sqrt(rate)} and the inputs of all modes.
 */
final class SwitchedGramians {
    /** Eigenvalues of a dense Gramian below this share of its norm are dropped, unless a tolerance is given. */
    private static final double CUT = 1e-14;

    private static final double FINE_RESIDUAL = 1e-13;

    /** Time is left in the user's unit if the rate of the slowest mode is within this factor of 1. */
    private static final double MODEST_RATE = 16;

    private final List<Mode> modes;
    private final double rate;
    private final Matrix inputs;
    private final Safeguard safeguard;
    private final Options options;
    private final Monitor monitor;

    /** A factor, the relative residual of the solve, and a bound on the error in the spectral norm. */
    record Gramian(Matrix z, double residual, double error) {
        double norm() {
            return SignedFactor.of(z).norm();
        }
    }

    SwitchedGramians(List<Mode> modes, Safeguard safeguard, Options options, Monitor monitor) {
        this.modes = modes;
        double slowest = modes.stream().mapToDouble(Mode::rate).min().orElseThrow();
        rate = slowest > MODEST_RATE || (slowest > 0 && slowest < 1 / MODEST_RATE) ? slowest : 1;
        this.safeguard = safeguard;
        this.options = options.withListener(_ -> {});
        this.monitor = monitor;
        inputs = Matrix.sideBySide(modes.stream().map(Mode::b).toList());
    }

    /** The Gramian again to a finer residual, if it is of low rank, the user has left that to us and rounding allows. */
    Gramian sharpened(int j, Gramian rough) {
        if (!modes.get(j).isLarge() || options.tolerance().isPresent()) {
            return rough;
        }
        try {
            return new SwitchedGramians(modes, safeguard, options.withTolerance(FINE_RESIDUAL), monitor).centredOn(j);
        } catch (NotConvergedException outOfReach) {
            return rough;
        }
    }

    Gramian centredOn(int j) {
        Mode centre = modes.get(j);
        double shiftPerError = safeguard == Safeguard.SHIFT ? shiftPerError() : 0;
        List<SparseMatrix> terms = modes.stream()
                .map(mode -> mode.a().toSparse().plus(-1, centre.a().toSparse()).times(1 / Math.sqrt(rate)))
                .filter(term -> term.norm() > 0)
                .toList();
        Gramian gramian;
        try {
            gramian = solve(centre, terms, inputs, options);
        } catch (NoSolutionException | NotConvergedException failure) {
            if (terms.isEmpty()
                    || (failure instanceof NotConvergedException stop
                            && stop.lastIterate().isPresent())) {
                throw failure;
            }
            terms = weakened(j, terms);
            gramian = solve(centre, terms, inputs, options);
        }
        monitor.step("gramian", gramian.residual);
        Matrix z = switch (safeguard) {
            case NONE -> gramian.z;
            case SHIFT ->
                gramian.z.beside(Matrix.identity(centre.order()).times(Math.sqrt(shiftPerError * gramian.error)));
            case TIGHTENING -> gramian.z.beside(tightening(centre, terms, gramian.z, inputs));
        };
        return new Gramian(
                z.columns() > z.rows() ? Qr.of(z.adjoint()).r().adjoint() : z, gramian.residual, gramian.error);
    }

    private static Gramian solve(Mode centre, List<SparseMatrix> terms, Matrix b, Options options) {
        if (centre.isLarge()) {
            GeneralizedFactor solution = LowRankGeneralizedLyapunov.ofInput(centre.system(b))
                    .withTerms(terms)
                    .solve(options);
            return new Gramian(
                    solution.z(),
                    solution.report().residual(),
                    solution.absoluteErrorBound().value());
        }
        List<? extends StoredMatrix> stored = centre.a() instanceof Matrix
                ? terms.stream().map(SparseMatrix::toDense).toList()
                : terms;
        GeneralizedSolution solution =
                GeneralizedLyapunov.ofInput(centre.system(b)).withTerms(stored).solve(GeneralizedMethod.AUTO, options);
        double floor = options.tolerance().orElse(CUT) * solution.x().norm();
        return new Gramian(
                positivePart(solution.x(), floor),
                solution.report().residual(),
                solution.absoluteErrorBound().value() + floor);
    }

    /** Terms so weak that the noise is at most about half the drift. That keeps the range of the Gramian. */
    private List<SparseMatrix> weakened(int j, List<SparseMatrix> terms) {
        double strength = terms.stream()
                .mapToDouble(term -> Math.pow(Norms.upperBound(term), 2))
                .sum();
        double scale = Math.sqrt(Separation.estimate(modes.get(j).shifted()) / (2 * strength));
        monitor.warn("the modes differ too much for a Gramian centred on A" + (j + 1)
                + ", so their differences were scaled by " + Rounding.twoDigits(scale / Math.sqrt(rate)));
        return terms.stream().map(term -> term.times(scale)).toList();
    }

    /** An error D in the Gramian adds at most {@code 2 |A| |E| |D|} to an inequality, and I adds {@code A E' + E A'}. */
    private double shiftPerError() {
        Require.denseMemory(modes.getFirst().a(), "shifted Gramian");
        double ratio = 0;
        for (int j = 0; j < modes.size(); j++) {
            Matrix a = modes.get(j).a().toDense();
            Matrix e = Require.dense("E", modes.get(j).e());
            double growth = modes.get(j).growth();
            if (growth >= 0) {
                throw new BadInputException("the shift needs " + (e.isIdentity() ? "A + A'" : "A E' + E A'")
                        + " < 0 in every mode, but for A" + (j + 1) + " that has the eigenvalue "
                        + Rounding.twoDigits(growth) + "; use the tightening");
            }
            ratio = Math.max(ratio, 2 * Svd.norm(a) * (e.isIdentity() ? 1 : Svd.norm(e)) / -growth);
        }
        return ratio;
    }

    private static Matrix tightening(Mode centre, List<SparseMatrix> terms, Matrix z, Matrix inputs) {
        List<Matrix> sources = new ArrayList<>(List.of(inputs));
        terms.forEach(term -> sources.add(term.times(z)));
        Residual residual = Residual.of(centre, z, Matrix.sideBySide(sources));
        Matrix excess = residual.qr.q().times(positivePart(residual.core, Rounding.EPSILON * residual.size));
        return solve(centre, List.of(), excess, Options.defaults()).z;
    }

    /** The largest eigenvalue of {@code A P + P A' + B B'} in this mode, over the size of its terms. */
    double violation(int j, Matrix z) {
        Residual residual = Residual.of(modes.get(j), z, modes.get(j).b());
        return Rounding.ratio(Math.max(0, largestEigenvalue(residual.core)), residual.size);
    }

    /** {@code A Z Z'E' + E Z Z'A' + W W'} as a small core between the orthonormal columns of a QR factorization. */
    private record Residual(Qr qr, Matrix core, double size) {
        static Residual of(Mode mode, Matrix z, Matrix w) {
            Qr qr = Qr.of(Matrix.sideBySide(List.of(mode.a().times(z), mode.e().times(z), w)));
            Matrix r = qr.r();
            int rank = z.columns();
            Matrix drift =
                    r.columnRange(0, rank).times(r.columnRange(rank, 2 * rank).adjoint());
            Matrix source = r.columnRange(2 * rank, r.columns());
            Matrix constant = source.timesHermitian(source.adjoint());
            return new Residual(qr, drift.plus(drift.adjoint()).plus(constant), 2 * drift.norm() + constant.norm());
        }
    }

    private static Matrix positivePart(Matrix symmetric, double floor) {
        return SignedFactor.ofHermitian(symmetric, floor).positivePart().z();
    }

    static double largestEigenvalue(Matrix symmetric) {
        return HermitianEigen.valuesOf(symmetric)[symmetric.rows() - 1];
    }
}

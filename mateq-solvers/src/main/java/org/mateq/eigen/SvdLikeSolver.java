package org.mateq.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mateq.Report;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Vectors;

/** Xu's method, started again whenever a computed eigenvalue turns out to be a rounded zero. */
final class SvdLikeSolver {
    private static final int MOST_SWEEPS = 100;

    private static final double HARMLESS_FACTOR = 8;

    /** The diagonal of a symplectic matrix that gives the two columns of each coordinate and its momentum one length. */
    private final double[] balance;

    private final Matrix b;
    private final int m;
    private final double zeroTolerance;
    private final Monitor monitor;

    /** B is divided by this power of two, since the shifts hold its fourth power. */
    private final double unit;

    private final double norm;
    private final RotatedFactor r;

    /** Two rows whose product through J is delta. */
    private record Pair(int top, int bottom, double delta) {}

    SvdLikeSolver(Matrix users, double zeroTolerance, Monitor monitor) {
        balance = balanceOf(users);
        b = users.scaledColumns(balance);
        this.zeroTolerance = zeroTolerance;
        this.monitor = monitor;
        monitor.begin("implicit");
        m = b.columns() / 2;
        unit = b.norm() == 0 ? 1 : Math.scalb(1.0, Math.getExponent(b.norm()));
        Matrix scaled = b.times(1 / unit);
        double[] values = Svd.valuesOf(scaled);
        norm = values[0];
        int rank = (int) Arrays.stream(values)
                .filter(value -> value > zeroTolerance * values[0])
                .count();
        if (rank == b.rows()) {
            r = new RotatedFactor(scaled, Matrix.identity(rank));
        } else {
            Matrix range = Svd.of(scaled).u().columnRange(0, rank);
            Matrix rest = rank == 0 ? Matrix.identity(b.rows()) : Qr.of(range).complement();
            r = new RotatedFactor(range.adjoint().times(scaled), range.beside(rest));
        }
    }

    private static double[] balanceOf(Matrix b) {
        int m = b.columns() / 2;
        double[] lengths = Entries.columnNorms(b);
        double[] factors = new double[2 * m];
        for (int j = 0; j < m; j++) {
            factors[j] = Units.rounded(Math.sqrt(lengths[m + j]) / Math.sqrt(lengths[j]));
            factors[m + j] = 1 / factors[j];
        }
        return Vectors.largest(factors) > HARMLESS_FACTOR ? factors : Vectors.ones(2 * m);
    }

    SvdLikeSolution solve() {
        List<Integer> rows = IntStream.range(0, r.rows()).boxed().toList();
        int knownIsotropic = 0;
        while (true) {
            CondensedForm form = new CondensedForm(r, rows, knownIsotropic, Rounding.EPSILON * norm);
            double[] delta = new ImplicitSweeps(r, form).diagonalize(monitor.maxIterations(MOST_SWEEPS));
            List<Pair> pairs = new ArrayList<>();
            List<Integer> isotropic = new ArrayList<>(form.isotropic);
            for (int k = 0; k < delta.length; k++) {
                Pair pair = new Pair(form.top.get(k), form.bottom.get(k), delta[k]);
                // The longer row goes first, since neglecting delta changes it least.
                List<Integer> both = Stream.of(pair.top, pair.bottom)
                        .sorted(Comparator.comparingDouble(r::rowNorm))
                        .toList();
                if (pair.delta <= zeroTolerance * norm * r.rowNorm(both.getLast())) {
                    isotropic.addAll(both.reversed());
                } else {
                    pairs.add(pair);
                }
            }
            if (pairs.size() == delta.length) {
                pairs.sort(Comparator.comparingDouble(Pair::delta));
                return assemble(pairs, isotropic);
            }
            knownIsotropic = isotropic.size();
            rows = Stream.concat(isotropic.stream(), pairs.stream().flatMap(pair -> Stream.of(pair.top, pair.bottom)))
                    .toList();
        }
    }

    private SvdLikeSolution assemble(List<Pair> pairs, List<Integer> isotropic) {
        int p = pairs.size();
        int q = isotropic.size();
        int[] order = Stream.of(
                        pairs.stream().map(Pair::top),
                        isotropic.stream(),
                        pairs.stream().map(Pair::bottom),
                        IntStream.range(r.rows(), b.rows()).boxed())
                .flatMapToInt(rows -> rows.mapToInt(Integer::intValue))
                .toArray();
        Matrix condensed =
                Reordering.rows(r.r(), Arrays.copyOf(order, r.rows())).times(unit);
        double[] sigma =
                pairs.stream().mapToDouble(pair -> Math.sqrt(pair.delta) * unit).toArray();
        if (Arrays.stream(sigma).anyMatch(value -> value * value == 0 || Double.isInfinite(value * value))) {
            throw new Breakdown("an eigenvalue is beyond the range of double precision");
        }
        Matrix left = Reordering.columns(r.q(), order);
        Matrix s = symplecticFactor(condensed, sigma, q);
        Matrix d = Matrix.generate(b.rows(), 2 * m, (i, j) -> {
            if (i < p + q) {
                return i != j ? 0 : i < p ? sigma[i] : 1;
            }
            return i < 2 * p + q && j == m + i - p - q ? sigma[i - p - q] : 0;
        });
        double[] delta =
                pairs.stream().mapToDouble(pair -> pair.delta * unit * unit).toArray();
        double[] bounds = pairs.stream().mapToDouble(this::errorBound).toArray();
        Matrix inverse = Symplectic.inverse(s);
        double defect = Math.max(distanceFromIdentity(s.times(inverse)), distanceFromIdentity(inverse.times(s)));
        if (!(defect <= Rounding.USABLE_RESIDUAL)) {
            monitor.warn("S is symplectic only to " + Rounding.twoDigits(defect) + ", since its norm is "
                    + Rounding.twoDigits(s.norm()) + "; an eigenvalue may be a rounded zero");
        }
        double residual = Rounding.ratio(left.times(d).times(inverse).minus(b).norm(), b.norm());
        monitor.requireUsable(residual, null);
        Report report = monitor.report(residual, Math.max(Rounding.EPSILON, Vectors.largest(bounds)));
        return new SvdLikeSolution(delta, bounds, q, left, d, s.scaledRows(balance), defect, report);
    }

    /** U times the symplectic matrix that takes the condensed form to D. */
    private Matrix symplecticFactor(Matrix condensed, double[] sigma, int q) {
        int p = sigma.length;
        double[] inverses = Arrays.stream(sigma).map(value -> 1 / value).toArray();
        Matrix z = condensed.rowRange(0, p).adjoint().scaledColumns(inverses);
        Matrix u = r.u();
        Matrix first = u.columnRange(0, p)
                .times(condensed.submatrix(p + q, 2 * p + q, m, m + p).adjoint().scaledColumns(inverses));
        Matrix others = u.minus(first.times(z.adjoint()));
        Matrix r22 = condensed.submatrix(p, p + q, p, p + q);
        Matrix isotropic = others.columnRange(p, p + q);
        return Matrix.sideBySide(List.of(
                first,
                q == 0 ? isotropic : Lu.of(r22).solveRight(isotropic),
                others.columnRange(p + q, m),
                u.times(Symplectic.j(z)).times(-1),
                others.columnRange(m + p, m + p + q).times(r22.adjoint()),
                others.columnRange(m + p + q, 2 * m)));
    }

    /** {@code 2 eps |B| |B'x| / delta}, for the unit eigenvector x of {@code B J B'}. */
    private double errorBound(Pair pair) {
        double image = Math.hypot(r.rowNorm(pair.top), r.rowNorm(pair.bottom)) / Math.sqrt(2);
        return 2 * Rounding.EPSILON * norm * image / pair.delta;
    }

    private static double distanceFromIdentity(Matrix x) {
        return x.minus(Matrix.identity(x.rows())).norm();
    }
}

package org.mateq.internal.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mateq.internal.Entries;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.KrylovSchur;

/** A sparse first guess at a Lyapunov solution: its integral, by quadrature, with sparse inverses and exponentials. */
public final class FaberStart {
    private static final int INVERSE_DEGREE = 3;
    private static final int FABER_TERMS = 20;
    private static final int HALF_NODES = 40;
    private static final int LANCZOS_STEPS = 40;

    private FaberStart() {}

    /** Nothing if the field of values reaches the right half plane, or the guess is worse than zero. */
    public static Optional<SparseMatrix> of(PatternEquation equation, SparseMatrix pattern) {
        SparseMatrix inverse = approximateInverse(equation.e());
        SparseMatrix a = Patterns.product(equation.a(), inverse).adjoint();
        SparseMatrix p = Patterns.product(inverse.adjoint(), Patterns.product(equation.p(), inverse));
        // Eigenvalues would not do: they say too little about a matrix that is not normal.
        double[] real = ritzValues(Patterns.plusTranspose(a).times(0.5)).stream()
                .mapToDouble(Complex::real)
                .sorted()
                .toArray();
        double height =
                ritzValues(a.plus(-1, a.adjoint()).times(0.5)).getFirst().abs();
        double right = real[real.length - 1];
        if (!(right < 0)) {
            return Optional.empty();
        }
        FaberSeries series = new FaberSeries(a, Patterns.powers(a, 1), real[0], right, height, FABER_TERMS);
        double scale = -1.5 / right;
        SparseMatrix x = SparseMatrix.builder(a.rows(), a.rows()).build();
        for (int j = -HALF_NODES; j <= HALF_NODES; j++) {
            double growth = Math.exp(j / Math.sqrt(HALF_NODES));
            double time = scale * Math.log(growth + Math.hypot(1, growth));
            double weight = scale / Math.sqrt(HALF_NODES + HALF_NODES / (growth * growth));
            SparseMatrix flow = series.exp(time);
            x = x.plus(-weight, Patterns.product(Patterns.product(flow, p), flow.adjoint(), pattern));
        }
        SparseMatrix guess = Patterns.plusTranspose(x).times(0.5);
        return equation.residual(guess).norm() < equation.p().norm() ? Optional.of(guess) : Optional.empty();
    }

    private static List<Complex> ritzValues(SparseMatrix matrix) {
        return new KrylovSchur(matrix::times, Entries.probe(matrix.rows(), 1), LANCZOS_STEPS).ritzValues();
    }

    /** Minimizes the norm of {@code I - E M} on the pattern of a few powers of E, column by column. */
    public static SparseMatrix approximateInverse(SparseMatrix e) {
        if (e.isIdentity()) {
            return e;
        }
        Compressed normal = Storage.view(Patterns.product(e.adjoint(), e));
        Compressed mass = Storage.view(e);
        Compressed inverse = Patterns.blank(Storage.view(Patterns.powers(e, INVERSE_DEGREE)));
        for (int column = 0; column < e.columns(); column++) {
            Parallel.stopIfInterrupted();
            int target = column;
            int[] rows = Arrays.copyOfRange(inverse.indices(), inverse.starts()[column], inverse.starts()[column + 1]);
            Matrix gram = Matrix.generate(rows.length, rows.length, (i, j) -> entry(normal, rows[i], rows[j]));
            Matrix right = Matrix.generate(rows.length, 1, (i, _) -> entry(mass, target, rows[i]));
            System.arraycopy(
                    Lu.of(gram).solve(right).toColumnMajor(),
                    0,
                    inverse.values(),
                    inverse.starts()[column],
                    rows.length);
        }
        return Storage.adopt(inverse);
    }

    private static double entry(Compressed matrix, int row, int column) {
        int place = Arrays.binarySearch(matrix.indices(), matrix.starts()[column], matrix.starts()[column + 1], row);
        return place < 0 ? 0 : matrix.values()[place];
    }
}

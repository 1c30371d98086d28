package org.mateq.internal.lowrank;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mateq.NoSolutionException;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.dense.Svd;

/** Looks among some modes of a large plant for one that no input reaches, by tests that no change of units affects. */
public final class Unreached {
    /** An entry of a computed eigenvector below this share of its length may stand for a zero. */
    private static final double NULL_ENTRY = 1e-12;

    /** A sum below this share of its terms is zero, as far as a computed eigenvector can tell. */
    private static final double CANCELLED = 1e-9;

    private Unreached() {}

    /** Throws if a search of the open loop comes upon such a mode. */
    public static void search(LowRankEquation equation) {
        Modes modes = ModeSearch.unstable(equation.system(), Monitor.silent());
        if (!modes.isEmpty()) {
            requireNone(modes, equation);
        }
    }

    /**
     * Throws if there is such a mode.
     *
     * @param modes of the equation's system, which is the adjoint of the plant, or of any closed loop of it
     */
    public static void requireNone(Modes modes, LowRankEquation equation) {
        Matrix b = equation.b();
        Matrix reach = b.adjoint().times(modes.basis()).scaledRows(Units.inverse(Entries.columnNorms(b)));
        Matrix l = modes.dynamics();
        double rate = Math.max(l.norm(), equation.system().slowest());
        List<Complex> poles = Schur.eigenvaluesOf(l, Matrix.identity(l.rows()));
        for (Complex pole : poles) {
            // The Hautus test, which also finds the combination of a multiple mode's vectors that B misses.
            Matrix shifted = l.minus(Matrix.identity(l.rows()).times(pole)).times(1 / rate);
            Svd hautus = Svd.of(shifted.above(reach));
            int last = l.rows() - 1;
            if (hautus.values()[last] <= CANCELLED
                    && isUnreached(modes.basis().times(hautus.v().columnRange(last, last + 1)), pole, equation)) {
                boolean onAxis = Modes.side(pole, poles, modes.scale()) == 0;
                throw new NoSolutionException("mode " + modes.tidy(pole.conjugate())
                        + (onAxis ? " lies on the imaginary axis" : " is unstable") + " and B cannot reach it");
            }
        }
    }

    /** Without its tiny entries the vector must still be a mode, or they were a weak link and no rounding. */
    private static boolean isUnreached(Matrix vector, Complex pole, LowRankEquation equation) {
        double[] moduli = vector.abs().toColumnMajor();
        double[] kept =
                Arrays.stream(moduli).map(size -> size > NULL_ENTRY ? 1 : 0).toArray();
        Matrix y = vector.scaledRows(kept);
        Matrix b = equation.b();
        if (!cancels(b.adjoint().times(y), b.abs().adjoint().times(y.abs()).toColumnMajor())) {
            return false;
        }
        // Only products are at hand, so random signs stand in for the moduli of the terms.
        ShiftedSystem system = equation.system();
        Matrix scrambled = Matrix.sideBySide(Collections.nCopies(3, y)).timesEntrywise(Entries.probe(y.rows(), 3));
        UnaryOperator<Matrix> defect = x -> system.project(system.pencil().timesA(x))
                .minus(system.pencil().timesE(x).times(pole));
        double[] dropped = Arrays.stream(kept).map(flag -> 1 - flag).toArray();
        return cancels(defect.apply(y).scaledRows(dropped), Entries.rowNorms(defect.apply(scrambled)));
    }

    private static boolean cancels(Matrix sums, double[] terms) {
        return IntStream.range(0, terms.length).allMatch(i -> sums.entry(i, 0).abs() <= CANCELLED * terms[i]);
    }
}

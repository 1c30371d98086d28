package org.mateq.riccati;

import java.util.List;
import org.mateq.Accuracy;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** The checked, stabilizing solution of a {@link Care} or a {@link Dare}. */
public final class RiccatiSolution implements Solution {
    private final RiccatiEquation equation;
    private final Matrix x;
    private final Matrix gain;
    private final Report report;

    RiccatiSolution(RiccatiEquation equation, Matrix x, Matrix gain, Report report) {
        this.equation = equation;
        this.x = x;
        this.gain = gain;
        this.report = report;
    }

    /** The solution, which is exactly Hermitian. */
    public Matrix x() {
        return x;
    }

    /** The optimal gain K, for {@code u = -K x}. */
    public Matrix gain() {
        return gain;
    }

    /** The eigenvalues of {@code (A - B K, E)}, least stable first, computed at each call. */
    public List<Complex> closedLoopPoles() {
        return equation.poles(gain);
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("X", x()).with("K", gain()).toString();
    }

    /** Its condition number and error bound, computed at each call. */
    public Accuracy accuracy() {
        return equation.accuracy(x);
    }
}

package org.mateq.feedback;

import java.util.Comparator;
import java.util.List;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** A gain that has been tested on the closed loop. */
public final class FeedbackSolution implements Solution {
    private final Matrix gain;
    private final List<Complex> poles;
    private final boolean stabilizing;
    private final Report report;

    FeedbackSolution(Matrix gain, List<Complex> poles, boolean stabilizing, Report report) {
        this.gain = gain;
        this.poles = poles.stream()
                .sorted(Comparator.comparingDouble(Complex::real).reversed())
                .toList();
        this.stabilizing = stabilizing;
        this.report = report;
    }

    /** K, for {@code u = -K x}. */
    public Matrix gain() {
        return gain;
    }

    /** The closed-loop poles that the method placed exactly, least stable first. Some methods know none. */
    public List<Complex> closedLoopPoles() {
        return poles;
    }

    /** Whether all poles of the closed loop were found stable. If not, a warning names one, or says that the search gave up. */
    public boolean isStabilizing() {
        return stabilizing;
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("K", gain())
                .with("stabilizing", isStabilizing())
                .toString();
    }
}

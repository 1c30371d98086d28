package org.mateq.riccati;

import java.util.Comparator;
import java.util.List;
import org.mateq.Accuracy;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** The checked, stabilizing solution of a {@link Care} or a {@link Dare}. */
public final class RiccatiSolution implements Solution {
    private final RiccatiProblem problem;
    private final Matrix x;
    private final Matrix gain;
    private final Report report;

    RiccatiSolution(Iterate iterate, Report report) {
        this.problem = iterate.problem();
        this.x = iterate.x();
        this.gain = iterate.gain();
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
        return problem.closedLoop(gain).eigenvalues().stream()
                .sorted(Comparator.comparingDouble(problem.time()::margin))
                .toList();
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
        return new RiccatiCheck(problem, x).accuracy();
    }
}

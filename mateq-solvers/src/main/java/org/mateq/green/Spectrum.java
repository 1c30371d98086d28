package org.mateq.green;

import java.util.List;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;

/** The results on a grid of energies. Where an energy has none, as on a pole, they are NaN and the report warns. */
public final class Spectrum implements Solution {
    private final double[] energies;
    private final List<Sweep.Point> points;
    private final Report report;

    Spectrum(double[] energies, List<Sweep.Point> points, Report report) {
        this.energies = energies;
        this.points = points;
        this.report = report;
    }

    /** The energies, in the order given. */
    public double[] energies() {
        return energies.clone();
    }

    /** The {@linkplain LeadSolution#channels open channels} of the lead. */
    public double[] channels() {
        return points.stream().mapToDouble(Sweep.Point::channels).toArray();
    }

    /** The {@linkplain LeadSolution#densityOfStates density of states} on its surface. */
    public double[] densityOfStates() {
        return points.stream().mapToDouble(Sweep.Point::density).toArray();
    }

    /** The transmission, which is the conductance in units of 2e^2/h. */
    public double[] transmission() {
        return points.stream().mapToDouble(Sweep.Point::transmission).toArray();
    }

    /** The method used most and the largest residual, with one step for each energy. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("energies", energies())
                .with("channels", channels())
                .toString();
    }
}

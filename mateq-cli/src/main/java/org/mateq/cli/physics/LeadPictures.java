package org.mateq.cli.physics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.green.Spectrum;
import org.mateq.linalg.Matrix;

/** What {@code green} draws. */
final class LeadPictures {
    private LeadPictures() {}

    static Picture spectrum(Spectrum spectrum) {
        Chart density = new Chart("Surface density of states", "energy", "states per unit of energy")
                .add("dos", Chart.Mark.LINE, spectrum.energies(), spectrum.densityOfStates());
        return Picture.sideBySide(List.of(transmission(spectrum), density));
    }

    static Picture transmission(Spectrum spectrum) {
        return new Chart("Transmission", "energy", "conductance in 2e^2/h")
                .add("transmission", Chart.Mark.LINE, spectrum.energies(), spectrum.transmission())
                .add("open channels", Chart.Mark.DASHES, spectrum.energies(), spectrum.channels());
    }

    /** The bands within the energies of the grid, or all of them if it has only one. */
    static Picture bands(double[] k, Matrix bands, Spectrum spectrum) {
        DoubleSummaryStatistics window = Arrays.stream(spectrum.energies()).summaryStatistics();
        DoubleStream.Builder waveNumbers = DoubleStream.builder();
        DoubleStream.Builder energies = DoubleStream.builder();
        bands.forEach((i, _, energy, _) -> {
            if (window.getCount() == 1 || (energy >= window.getMin() && energy <= window.getMax())) {
                waveNumbers.add(k[i]);
                energies.add(energy);
            }
        });
        return new Chart("Bands", "wave number", "energy")
                .add(
                        "bands",
                        Chart.Mark.POINTS,
                        waveNumbers.build().toArray(),
                        energies.build().toArray());
    }
}

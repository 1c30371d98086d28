package org.mateq.cli.physics;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.ClusterOptions;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Picture;
import org.mateq.green.Device;
import org.mateq.green.GreenEquation;
import org.mateq.green.GreenMethod;
import org.mateq.green.GreenSolution;
import org.mateq.green.Lead;
import org.mateq.green.LeadSolution;
import org.mateq.green.Spectrum;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "green",
        description = {
            "Surface Green's function of a lead, and transmission through a device.",
            "  G = (z S00 - H00 - Sigma)^-1, Sigma = (z S01 - H01) G (z S01' - H01'), z = E + i eta",
            "Inputs: H00 and H01 or a Wannier90 _hr.dat file, energies, [eta, S00, S01].",
            "A device: HD, [SD, the couplings VL and VR, another right lead H00R, H01R, S00R, S01R].",
            "Outputs: transmission, channels, dos, energies; G and Sigma for one energy.",
            "Given A, B and Q instead, it solves X + B X^-1 A = Q, and gives X and the dual Y."
        },
        footer = "mateq green --model ribbon energies=-3:0.01:3")
public final class GreenCommand extends SolverCommand implements Compared {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), qz, decimated-qz (eta = 0), doubling or structured-doubling (eta > 0).")
    String method = "auto";

    @Option(names = "--matrices", order = 2, description = "Give G1, Sigma1, G2 and so on, for every energy.")
    boolean matrices;

    @Option(
            names = "--bands",
            paramLabel = "N",
            order = 3,
            description = "Also give the bands at N wave numbers k from -pi to pi.")
    int bandPoints;

    @Mixin
    WannierOptions wannier = new WannierOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Override
    public String inputNames() {
        return "H00 H01 S00 S01 energies eta HD SD VL VR H00R H01R S00R S01R A B Q";
    }

    @Override
    public List<Figure> figures() {
        return Figure.named("X", "Y", "G", "Sigma", "transmission", "dos", "channels");
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        GreenMethod chosen = Methods.parse(GreenMethod.class, method, "green");
        if (bandPoints < 0 || bandPoints == 1 || bandPoints > 100_000) {
            throw new BadInputException("--bands needs from 2 to 100000 wave numbers, but has " + bandPoints);
        }
        cluster.requireUsable(options);
        if (!inputs.prefers("H00", "Q")) {
            if (!cluster.areLocal()) {
                throw new BadInputException("--backend shares out energies, but A, B and Q make a single equation");
            }
            GreenSolution solution = GreenEquation.of(inputs.matrix("A"), inputs.matrix("B"), inputs.matrix("Q"))
                    .solve(chosen, options);
            return Outcome.of(solution.report()).output("X", solution.x()).output("Y", solution.dual());
        }
        Lead lead = completed(wannier.areGiven() ? wannier.lead(sources) : lead(inputs, ""), inputs, "");
        double[] energies = Numbers.vector(inputs, "energies");
        Spectrum spectrum = sweep(lead, device(lead, inputs), energies, chosen, options);
        Optional<LeadSolution> only =
                energies.length == 1 ? Optional.of(lead.solve(energies[0], chosen, options)) : Optional.empty();
        Outcome outcome = Outcome.of(only.map(LeadSolution::report).orElse(spectrum.report()))
                .output("transmission", Numbers.column(spectrum.transmission()))
                .output("channels", Numbers.column(spectrum.channels()))
                .output("dos", Numbers.column(spectrum.densityOfStates()))
                .output("energies", Numbers.column(energies))
                .picture(() -> LeadPictures.spectrum(spectrum));
        if (wannier.areGiven()) {
            outcome.fact("lead", lead.order() + " orbitals a layer, cut from the Wannier90 file");
        }
        only.ifPresent(solution -> addMatrices(outcome, solution, ""));
        for (int k = 0; matrices && k < energies.length; k++) {
            if (!Double.isNaN(spectrum.transmission()[k])) {
                addMatrices(outcome, lead.solve(energies[k], chosen, options), String.valueOf(k + 1));
            }
        }
        return bandPoints == 0 ? outcome : withBands(outcome, lead, spectrum);
    }

    private Spectrum sweep(Lead lead, Optional<Device> device, double[] energies, GreenMethod chosen, Options options) {
        if (device.isPresent()) {
            return cluster.run(
                    () -> device.get().sweep(energies, chosen, options),
                    elsewhere -> device.get().sweep(energies, chosen, options, elsewhere));
        }
        return cluster.run(
                () -> lead.sweep(energies, chosen, options),
                elsewhere -> lead.sweep(energies, chosen, options, elsewhere));
    }

    private static void addMatrices(Outcome outcome, LeadSolution solution, String number) {
        outcome.output("G" + number, solution.green()).output("Sigma" + number, solution.selfEnergy());
    }

    private Outcome withBands(Outcome outcome, Lead lead, Spectrum spectrum) {
        double[] k = IntStream.range(0, bandPoints)
                .mapToDouble(i -> Math.PI * (2.0 * i / (bandPoints - 1) - 1))
                .toArray();
        Matrix bands = lead.bands(k);
        return outcome.output("k", Numbers.column(k))
                .output("bands", bands)
                .picture(() -> Picture.sideBySide(
                        List.of(LeadPictures.bands(k, bands, spectrum), LeadPictures.transmission(spectrum))));
    }

    private static Lead lead(Inputs inputs, String side) {
        return Lead.of(inputs.matrix("H00" + side), inputs.matrix("H01" + side));
    }

    /** The lead with its overlaps and eta. */
    private static Lead completed(Lead plain, Inputs inputs, String side) {
        Lead lead = plain;
        int n = plain.order();
        if (inputs.has("S00" + side) || inputs.has("S01" + side)) {
            StoredMatrix onward = inputs.weight("S01" + side, n)
                    .orElseGet(() -> SparseMatrix.builder(n, n).build());
            lead = lead.withOverlap(inputs.weightOrIdentity("S00" + side, n), onward);
        }
        return inputs.has("eta") ? lead.withBroadening(Numbers.scalar(inputs, "eta")) : lead;
    }

    private static Optional<Device> device(Lead lead, Inputs inputs) {
        if (List.of("HD", "SD", "VL", "VR", "H00R", "H01R").stream().noneMatch(inputs::has)) {
            return Optional.empty();
        }
        StoredMatrix hamiltonian = inputs.matrix("HD");
        Device device = Device.of(lead, hamiltonian);
        device =
                inputs.weight("SD", hamiltonian.rows()).map(device::withOverlap).orElse(device);
        if (inputs.has("VL") || inputs.has("VR")) {
            device = device.withCouplings(inputs.matrix("VL"), inputs.matrix("VR"));
        }
        if (List.of("H00R", "H01R", "S00R", "S01R").stream().anyMatch(inputs::has)) {
            device = device.withRightLead(completed(lead(inputs, "R"), inputs, "R"));
        }
        return Optional.of(device);
    }
}

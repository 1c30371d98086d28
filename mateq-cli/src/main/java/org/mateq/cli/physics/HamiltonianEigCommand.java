package org.mateq.cli.physics;

import java.util.List;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.eigen.Hamiltonian;
import org.mateq.eigen.HamiltonianMethod;
import org.mateq.eigen.HamiltonianSolution;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "hamiltonian-eig",
        description = {
            "Eigenvalues in exact pairs (lambda, -lambda).",
            "  H x = lambda x with J H symmetric, or B A x = lambda E x with B skew and A'E symmetric",
            "The transposes are plain ones for complex data too.",
            "Inputs: H, or B, A, [E]. Outputs: lambda, [V]."
        },
        footer = "mateq hamiltonian-eig --model lossless-chain")
public final class HamiltonianEigCommand extends SolverCommand implements Compared {
    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default) or urv.")
    String method = "auto";

    @Option(names = "--vectors", order = 2, description = "Find the eigenvectors V too.")
    boolean vectors;

    @Override
    public String inputNames() {
        return "H B A E";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.spectrum("lambda"));
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        Hamiltonian problem = inputs.prefers("H", "B") ? Hamiltonian.of(inputs.matrix("H")) : pencil(inputs);
        HamiltonianSolution solution = (vectors ? problem.withVectors() : problem)
                .solve(Methods.parse(HamiltonianMethod.class, method, "hamiltonian-eig"), options);
        Matrix lambda = Numbers.column(solution.eigenvalues());
        Outcome outcome = Outcome.of(solution.report())
                .output("lambda", lambda)
                .picture(() -> Pictures.inThePlane("Eigenvalues", lambda));
        return vectors ? outcome.output("V", solution.vectors()) : outcome;
    }

    private static Hamiltonian pencil(Inputs inputs) {
        StoredMatrix b = inputs.matrix("B");
        return Hamiltonian.of(b, inputs.requiredWeight("A", b.rows()), inputs.weightOrIdentity("E", b.rows()));
    }
}

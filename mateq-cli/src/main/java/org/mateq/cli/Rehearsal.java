package org.mateq.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Typical commands, run once after a build so that Java can cache the classes and profiles that they need. */
final class Rehearsal {
    private Rehearsal() {}

    /** The argument is a folder for scratch files. */
    public static void main(String[] arguments) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        String file = Path.of(arguments[0], "rehearsal.mat").toString();
        List<List<String>> commands = List.of(
                List.of("model", "random:300", "-o", file),
                List.of("care", file, "--json"),
                List.of("dare", file),
                List.of("scare", "--model", "noisy-vehicles:80"),
                List.of("model", "heat2d:150", "-o", file),
                List.of("care", file, "E=2", "--json"),
                List.of("lyap", file, "E=2"),
                List.of("care", file, "E=2"),
                List.of("care", "--model", "convection2d:60"),
                List.of("lyap", "--model", "springs:150", "-o", file),
                List.of("nare", "--model", "fluid-queue:300"),
                List.of("bse", "--model", "excitons:300"),
                List.of("hamiltonian-eig", "--model", "hamiltonian:150"),
                List.of("care", "A=[0 1; 0 0]", "B=[0; 1]", "Q=1", "--condition"));
        for (List<String> command : commands) {
            Main.run(nowhere, nowhere, command.toArray(String[]::new));
        }
    }
}

package org.mateq.cli.control;

import org.mateq.cli.input.SystemInputs;
import picocli.CommandLine.Command;

@Command(
        name = "dlyap",
        description = {
            "Discrete Lyapunov (Stein) equation.",
            "  A X A' - E X E' + Q = 0",
            "Inputs: A, Q or B (Q = B B'), [E]. Outputs: X, or its factor Z.",
            SystemInputs.HELP
        },
        footer = "mateq dlyap --model sampled-springs")
public final class DlyapCommand extends LyapunovCommand {
    @Override
    boolean isDiscrete() {
        return true;
    }
}

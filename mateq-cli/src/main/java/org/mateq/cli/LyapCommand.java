package org.mateq.cli;

import picocli.CommandLine.Command;

@Command(
        name = "lyap",
        description = {
            "Lyapunov equation.",
            "  A X E' + E X A' + Q = 0",
            "Inputs: A, Q or B (Q = B B'), [E]. Outputs: X, or its factor Z.",
LowRankOptions.HELP
        },
        footer = "mateq lyap --model springs")
final class LyapCommand extends LyapunovCommand {
    @Override
    boolean isDiscrete() {
        return false;
    }
}

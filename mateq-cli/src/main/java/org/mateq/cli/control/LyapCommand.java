package org.mateq.cli.control;

import org.mateq.Options;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import picocli.CommandLine.Command;

@Command(
        name = "lyap",
        description = {
            "Lyapunov equation.",
            "  A X E' + E X A' + sum Ni X Ni' + Q = 0",
            "Inputs: A, Q or B (Q = B B'), [E, N1..]. Outputs: X, or its factor Z.",
            "With N terms the methods are gmres and fixed-point, or fixed-point-adi for --low-rank.",
            SystemInputs.HELP
        },
        footer = "mateq lyap --model springs")
public final class LyapCommand extends LyapunovCommand {
    @Override
    boolean isDiscrete() {
        return false;
    }

    @Override
    public String inputNames() {
        return super.inputNames() + " N#";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        BilinearLyap bilinear = new BilinearLyap(this, inputs);
        return bilinear.applies() ? bilinear.solve(options) : super.solve(inputs, options);
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        BilinearLyap bilinear = new BilinearLyap(this, inputs);
        return bilinear.applies() ? bilinear.check(options) : super.check(inputs, options);
    }
}

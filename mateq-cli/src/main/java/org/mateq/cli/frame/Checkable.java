package org.mateq.cli.frame;

import org.mateq.Options;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.output.Outcome;

/** A command whose equation can judge an answer from any tool, as {@code mateq check COMMAND}. */
public interface Checkable {
    Outcome check(Inputs inputs, Options options);
}

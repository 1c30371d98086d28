package org.mateq.cli;

import org.mateq.Options;

/** A command whose equation can judge an answer from any tool, as {@code mateq check COMMAND}. */
interface Checkable {
    Outcome check(Inputs inputs, Options options);
}

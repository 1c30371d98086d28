package org.mateq.cli.frame;

import java.util.List;

/** A command under which {@code mateq check} solves the problem itself, and compares an answer with its own. */
public interface Compared {
    List<Figure> figures();
}

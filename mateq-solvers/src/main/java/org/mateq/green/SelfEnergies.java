package org.mateq.green;

import org.mateq.linalg.Matrix;

/** What the half-chains on the left and on the right of a layer subtract from its Q. */
record SelfEnergies(Matrix left, Matrix right) {}

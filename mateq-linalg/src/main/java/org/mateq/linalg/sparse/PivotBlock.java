package org.mateq.linalg.sparse;

import org.mateq.linalg.kernel.Block;

/**
 * One step of the factorization, in the form that a solve can apply with a single product each way. For the front
 * {@code [P U; L F]}, {@code forward} is {@code [P^-1; L P^-1]}, and {@code backward} is the same for the adjoint front.
 *
 * @param variables from {@code first} on, the pivots and then the rest of the front
 */
@SuppressWarnings("ArrayRecordComponent")
record PivotBlock(int[] variables, int first, Block forward, Block backward) {}

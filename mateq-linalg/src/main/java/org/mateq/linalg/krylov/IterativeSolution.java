package org.mateq.linalg.krylov;

import org.mateq.linalg.Matrix;

/**
 * Where an iterative solver stopped, converged or not.
 *
 * @param residual {@code |b - A x| / |b|}, recomputed from x; not finite after a breakdown
 */
public record IterativeSolution(Matrix x, double residual, int steps) {}

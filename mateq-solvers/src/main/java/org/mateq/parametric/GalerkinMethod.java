package org.mateq.parametric;

/** The methods for a {@link StochasticGalerkin} equation. All add pairs of columns to V and W, and lower the energy. */
public enum GalerkinMethod {
    /** The best method, which is {@link #BLOCK}. */
    AUTO,
    /** Many pairs a step, after which all of V and all of W are solved for once. */
    BLOCK,
    /** One pair a step, and from time to time both factors of the pairs that overlap the newest. */
    REDUCED_STAGE_P,
    /** One pair a step, and from time to time each of the pairs that overlap the newest, in turn. */
    GAUSS_SEIDEL,
    /** One pair a step, and from time to time all of W. */
    PGD_UPDATE,
    /** One pair a step, with all of V and W solved for in turn; nearly the least rank, at a high cost. */
    STAGE_P,
    /** One pair a step, which is never revised; cheap steps, but very many. */
    RANK_ONE,
    /** One pair a step, and then the best core between the two bases. */
    GREEDY
}

package org.mateq;

/** One step of a solver. */
public interface Progress {
    /** The iteration that took the step, such as {@code doubling} or {@code newton}. */
    String stage();

    /** The number of the step within the method, from 1. */
    int iteration();

    /** The relative residual after the step or, in a stage that has none, its estimate of the relative error. */
    double error();

    /** How many steps there will be, if that is known, as on a grid of energies; otherwise 0. */
    default int total() {
        return 0;
    }
}

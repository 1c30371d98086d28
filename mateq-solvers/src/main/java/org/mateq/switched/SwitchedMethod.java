package org.mateq.switched;

/** How a {@link SwitchedSystem} is balanced. */
public enum SwitchedMethod {
    /** Manucci and Unger's piecewise reduction: a basis for each mode, and a jump in the state at each switch. */
    PIECEWISE,
    /** One basis for all modes, from the Gramians of the first. */
    GLOBAL,
    /** The best method, which is {@link #PIECEWISE}. */
    AUTO
}

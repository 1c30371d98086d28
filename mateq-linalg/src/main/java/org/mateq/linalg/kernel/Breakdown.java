package org.mateq.linalg.kernel;

/**
 * A numerical method could not go on. That says nothing about the problem, and another method may take over. Solvers
 * catch this and no other {@link ArithmeticException}, which would be a fault in their own code or in the user's.
 */
public class Breakdown extends ArithmeticException {
    public Breakdown(String cause) {
        super(cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}

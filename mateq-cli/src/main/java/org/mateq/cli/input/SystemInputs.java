package org.mateq.cli.input;

import java.util.Optional;
import java.util.function.BiFunction;
import org.mateq.BadInputException;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;
import org.mateq.system.SecondOrder;

/** The one reader of a plant. It reads every part that is given, and leaves it to the solver to honour or refuse each. */
public final class SystemInputs {
    public static final String NAMES = "A B C D E G UA VA M K Cv Ts";
    public static final String HELP =
            "The plant may have E, G (for G'x = 0) and UA, VA (A + UA VA' for A), or be M, K, [D, Cv] of second order.";

    private final Inputs inputs;
    private final String stiffness;
    private final boolean secondOrder;

    public SystemInputs(Inputs inputs) {
        this(inputs, "K");
    }

    /** @param stiffness the name of K */
    public SystemInputs(Inputs inputs, String stiffness) {
        this.inputs = inputs;
        this.stiffness = stiffness;
        secondOrder = !inputs.has("A") && inputs.has(stiffness);
    }

    /** The plant without its inputs and outputs. */
    public LinearSystem motion() {
        return withParts(pencil());
    }

    public LinearSystem withInput() {
        LinearSystem system = motion();
        return system.withInput(inputs.columns("B", system.order()));
    }

    /** With B, C and D, for a command whose answer is about the output itself. */
    public LinearSystem whole() {
        return withFeedthrough(withOutput(withInput()));
    }

    /** MATLAB's users write D = 0 for a zero of any shape. In second order, D is the damping. */
    public LinearSystem withFeedthrough(LinearSystem system) {
        Optional<StoredMatrix> given = secondOrder ? Optional.empty() : inputs.optional("D");
        return given.filter(d -> d.rows() * d.columns() != 1 || d.norm() != 0)
                .map(system::withFeedthrough)
                .orElse(system);
    }

    /** Whether the cost has Q, rather than the output. */
    public boolean weighsStates() {
        return inputs.prefers("Q", secondOrder && inputs.has("Cv") && !inputs.has("C") ? "Cv" : "C");
    }

    public boolean hasOutput() {
        return inputs.has("C") || (secondOrder && inputs.has("Cv"));
    }

    /** With B, and with C unless the cost has Q. */
    public LinearSystem forCost() {
        return weighsStates() ? withInput() : withOutput(withInput());
    }

    /** The factory of a Riccati equation with Q and R. */
    public interface OfWeights<T> {
        T of(LinearSystem system, StoredMatrix q, StoredMatrix r);
    }

    /** The equation of a system {@linkplain #forCost for a cost}, by whichever factory suits that cost. */
    public <T> T riccati(
            LinearSystem system, OfWeights<T> ofWeights, BiFunction<LinearSystem, StoredMatrix, T> ofOutput) {
        StoredMatrix r = inputs.weightOrIdentity("R", system.inputs());
        return weighsStates()
                ? ofWeights.of(system, inputs.requiredWeight("Q", system.order()), r)
                : ofOutput.apply(system, r);
    }

    /** With the constraint, the update and the sample time. */
    public LinearSystem withParts(LinearSystem plain) {
        int n = plain.secondOrder().map(SecondOrder::positions).orElse(plain.order());
        LinearSystem system = inputs.fitting("G", g -> g.rows() == n || g.columns() == n)
                .map(plain::withConstraint)
                .orElse(plain);
        return withUpdateAndSampleTime(system);
    }

    /** The plant without its inputs and outputs, for a command that has another use for the name G. */
    public LinearSystem withoutConstraint() {
        return withUpdateAndSampleTime(pencil());
    }

    private LinearSystem pencil() {
        LinearSystem system = secondOrder ? ofSecondOrder() : LinearSystem.of(inputs.matrix("A"));
        return inputs.weight("E", system.order()).map(system::withMass).orElse(system);
    }

    private LinearSystem withUpdateAndSampleTime(LinearSystem plain) {
        LinearSystem system = inputs.has("UA") || inputs.has("VA") ? withUpdate(plain) : plain;
        if (inputs.fitting("Ts", step -> step.rows() * step.columns() == 1).isEmpty()) {
            return system;
        }
        // MATLAB writes 0 for continuous time, and -1 for a step of no stated length.
        double step = Numbers.scalar(inputs, "Ts");
        return step == 0 ? system : system.withSampleTime(step == -1 ? 1 : step);
    }

    private LinearSystem withUpdate(LinearSystem plain) {
        StoredMatrix left = inputs.matrix("UA");
        StoredMatrix right = inputs.matrix("VA");
        if (left.rows() != plain.order() || right.rows() != plain.order() || left.columns() != right.columns()) {
            throw new BadInputException(
                    "UA and VA must have one shape, with a row for each of the " + plain.order() + " states");
        }
        return plain.withUpdate(left, right);
    }

    private LinearSystem ofSecondOrder() {
        StoredMatrix k = inputs.matrix(stiffness);
        int n = k.rows();
        StoredMatrix damping =
                inputs.weight("D", n).orElseGet(() -> SparseMatrix.builder(n, n).build());
        return LinearSystem.secondOrder(inputs.weightOrIdentity("M", n), damping, k);
    }

    public LinearSystem withOutput(LinearSystem plant) {
        Optional<StoredMatrix> velocities =
                secondOrder || inputs.isTyped("Cv") ? inputs.optional("Cv") : Optional.empty();
        LinearSystem system = velocities.isEmpty() || inputs.has("C") ? plant.withOutput(inputs.matrix("C")) : plant;
        return velocities.map(system::withVelocityOutput).orElse(system);
    }
}

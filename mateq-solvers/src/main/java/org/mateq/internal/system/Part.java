package org.mateq.internal.system;

import java.util.List;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.system.LinearSystem;

/** What a system may have beside A, B and C. A solver lists the parts that it honours, and any other is refused. */
public enum Part {
    MASS("the mass matrix E"),
    CONSTRAINT("the constraint G"),
    UPDATE("the update U V' of A"),
    OWN_DYNAMICS("your own dynamics; give the matrices"),
    SAMPLE_TIME("the sample time Ts, since it works in continuous time");

    private final String description;

    Part(String description) {
        this.description = description;
    }

    private String describe(LinearSystem system) {
        return this == MASS && system.secondOrder().isPresent()
                ? "the mass matrix M of a system of second order"
                : description;
    }

    private boolean isIn(LinearSystem system) {
        return switch (this) {
            case MASS -> system.dynamics().isEmpty() && !Entries.isIdentity(system.e());
            case CONSTRAINT -> system.constraint().columns() > 0;
            case UPDATE -> system.updateLeft().columns() > 0;
            case OWN_DYNAMICS -> system.dynamics().isPresent();
            case SAMPLE_TIME -> system.sampleTime().isPresent();
        };
    }

    /** The system, which must have states and none but the honoured parts. */
    public static LinearSystem requireOnly(LinearSystem system, String solver, Part... honoured) {
        if (system.order() == 0) {
            throw new BadInputException("A is empty");
        }
        for (Part part : values()) {
            if (part.isIn(system) && !List.of(honoured).contains(part)) {
                throw new BadInputException(solver + " cannot take " + part.describe(system));
            }
        }
        return system;
    }

    /** The system for a solver that honours every part, but only in continuous time. */
    public static LinearSystem requireContinuous(LinearSystem system, String solver) {
        return requireOnly(system, solver, MASS, CONSTRAINT, UPDATE, OWN_DYNAMICS);
    }

    /** The system for an equation that honours every part, and is asked for in either time domain by name. */
    public static LinearSystem requireStates(LinearSystem system) {
        return requireOnly(system, "the equation", values());
    }

    /** An equation in continuous time is solved as it was asked for, but is seldom meant for a sampled system. */
    public static void warnOfSampleTime(LinearSystem system, TimeDomain time, Monitor monitor) {
        if (time == TimeDomain.CONTINUOUS) {
            system.sampleTime()
                    .ifPresent(step -> monitor.warn("the system has the sample time Ts = " + step
                            + ", but this equation is the one for continuous time"));
        }
    }
}

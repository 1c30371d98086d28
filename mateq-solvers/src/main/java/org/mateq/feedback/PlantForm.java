package org.mateq.feedback;

import org.mateq.BadInputException;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.Plant;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** A validated plant and its inputs. */
record PlantForm(Plant plant, Matrix b, Kind kind) {

    enum Kind {
        FIRST_ORDER,
        SECOND_ORDER,
        /** Products alone, so that every solve is an iteration. */
        BARE
    }

    static PlantForm of(Plant plant, StoredMatrix b, Kind kind) {
        Matrix inputs = plant.columns("B", b);
        if (inputs.columns() == 0) {
            throw new BadInputException("B has no columns, so there is nothing to feed back");
        }
        return new PlantForm(plant, inputs, kind);
    }

    PlantForm withMass(StoredMatrix e) {
        return new PlantForm(plant.withMass(e), b, kind);
    }

    Loop open(Cost cost) {
        LargePencil pencil = plant.realize().pencil();
        if (pencil.order() != b.rows()) {
            throw new BadInputException("E is singular, which only the low-rank Riccati solver can take");
        }
        Matrix scaled = cost.r().solveLower(b.adjoint()).adjoint();
        ShiftedSystem system = kind == Kind.BARE ? null : ShiftedSystem.forReuse(pencil, plant.settings());
        return new Loop(pencil, system, scaled, cost::timesQ);
    }
}

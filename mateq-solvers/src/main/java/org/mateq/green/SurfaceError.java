package org.mateq.green;

import org.mateq.green.GreenSolver.Answer;
import org.mateq.internal.Entries;
import org.mateq.internal.Refinement;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/**
 * Estimates the relative error of X and of G. The equation is ill-conditioned at a band edge, which is where the Green's
 * function of the bulk has a pole; so its size tells cheaply whether Newton's correction is worth computing.
 */
final class SurfaceError {
    private static final int PROBES = 2;

    private SurfaceError() {}

    static double of(Answer answer) {
        Blocks blocks = answer.right().blocks();
        Matrix probes = Entries.probe(blocks.order(), PROBES);
        Matrix bulk =
                Lu.of(answer.right().x().minus(answer.left().selfEnergy())).solve(probes);
        double typical = blocks.scale() / Math.sqrt(blocks.order());
        double magnification = Math.max(1, typical * bulk.norm() / Math.sqrt(PROBES * blocks.order()));
        boolean atEdge = answer.modes().map(Modes::isAtEdge).orElse(false);
        return Math.max(of(answer.left(), magnification, atEdge), of(answer.right(), magnification, atEdge));
    }

    private static double of(Surface surface, double magnification, boolean atEdge) {
        int n = surface.blocks().order();
        double noise = Rounding.EPSILON
                * (surface.blocks().scale() + surface.selfEnergy().norm());
        double direct = (surface.defect().norm() + noise) * surface.green().norm() / n;
        if (atEdge) {
            // A double root has half the digits of its equation.
            return Math.sqrt(direct);
        }
        if (direct * magnification <= Refinement.NEGLIGIBLE_ERROR) {
            return direct * magnification;
        }
        Matrix change = surface.correctionFor(surface.defect().plus(noise / n, Entries.probe(n, n)));
        Matrix green = surface.green();
        double error = 2
                * Math.max(
                        change.norm() / surface.x().norm(),
                        green.times(change).times(green).norm() / green.norm());
        return Double.isFinite(error) ? error : Math.sqrt(direct);
    }
}

package org.mateq.riccati;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.Accuracy;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.Constant;
import org.mateq.internal.linear.Sensitivity;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.system.DenseSystem;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/** A dense Riccati equation as the user gave it, validated. {@link Care} and {@link Dare} differ only in the time. */
record RiccatiEquation(
        TimeDomain time,
        LinearSystem system,
        DenseSystem plant,
        Constant q,
        Matrix r,
        Matrix s,
        @Nullable Matrix initialGain) {

    static RiccatiEquation of(TimeDomain time, LinearSystem system, StoredMatrix q, StoredMatrix r) {
        DenseSystem plant = plantOf(system);
        return of(
                time, system, plant, Constant.of(Require.hermitian("Q", Require.onStates("Q", q, system.order()))), r);
    }

    static RiccatiEquation ofOutput(TimeDomain time, LinearSystem system, StoredMatrix r) {
        return of(
                time,
                system,
                plantOf(system),
                Constant.ofFactor(Require.dense("C", system.c()).adjoint()),
                r);
    }

    private static RiccatiEquation of(
            TimeDomain time, LinearSystem system, DenseSystem plant, Constant q, StoredMatrix r) {
        Require.inputWeight("R", r, system.b());
        Matrix weight = Require.hermitian("R", r);
        if (time == TimeDomain.CONTINUOUS) {
            Require.invertible("R", weight, ", but the continuous equation contains its inverse");
        }
        return new RiccatiEquation(time, system, plant, q, weight, Matrix.zeros(system.order(), system.inputs()), null);
    }

    private static DenseSystem plantOf(LinearSystem system) {
        return DenseSystem.of(system, "Riccati equation")
                .requireInvertibleMass(system, ", but the dense Riccati solvers need an invertible mass matrix");
    }

    RiccatiEquation withMass(StoredMatrix e) {
        LinearSystem other = system.withMass(e);
        return new RiccatiEquation(time, other, plantOf(other), q, r, s, initialGain);
    }

    RiccatiEquation withCrossWeight(StoredMatrix cross) {
        Require.shapeLike("S", cross, "B", system.b());
        return new RiccatiEquation(time, system, plant, q, r, Require.dense("S", cross), initialGain);
    }

    RiccatiEquation withInitialGain(StoredMatrix gain) {
        Require.shapeLike("K0", gain, "B'", system.b().adjoint());
        return new RiccatiEquation(time, system, plant, q, r, s, Require.dense("K0", gain));
    }

    RiccatiSolution solve(RiccatiMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            Part.warnOfSampleTime(system, time, monitor);
            Ladder.Checked<RiccatiJudge.Answer> checked = new RiccatiSolver(problem(), monitor).solve(method);
            RiccatiJudge.Answer answer = checked.answer();
            return new RiccatiSolution(
                    this, plant.expanded(answer.x()), plant.expandedGain(answer.gain()), checked.report());
        });
    }

    Verdict check(StoredMatrix x, Options options) {
        Matrix given = dense(x);
        return Monitor.run(
                options,
                monitor -> plant.confined(
                        given,
                        new RiccatiJudge(ScaledProblem.of(problem()), monitor)
                                .check(plant.restricted(given), options)));
    }

    double residual(StoredMatrix x) {
        return iterate(x).precise().relativeResidual();
    }

    Accuracy accuracy(StoredMatrix x) {
        Iterate iterate = iterate(x);
        return Sensitivity.of(iterate, iterate.linearization());
    }

    /** Least stable first. */
    List<Complex> poles(Matrix gain) {
        return problem().closedLoop(plant.rows(gain)).eigenvalues().stream()
                .sorted(Comparator.comparingDouble(time::margin))
                .toList();
    }

    private RiccatiProblem problem() {
        Matrix gain = initialGain == null ? null : plant.rows(initialGain);
        return new RiccatiProblem(
                time,
                plant.pencil().a(),
                plant.pencil().e(),
                plant.columns(system.b()),
                q.restricted(plant.basis()),
                r,
                plant.columns(s),
                gain);
    }

    private Iterate iterate(StoredMatrix x) {
        return Iterate.at(problem(), plant.restricted(dense(x)).hermitianPart());
    }

    private Matrix dense(StoredMatrix x) {
        return Require.dense("X", Require.onStates("X", x, system.order()));
    }
}

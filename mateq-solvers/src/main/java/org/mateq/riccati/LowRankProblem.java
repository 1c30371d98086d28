package org.mateq.riccati;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.LowRankEquation.Checked;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.Realization;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.lowrank.Unreached;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * The validated data of a large Riccati equation. The solvers see its adjoint, with the inputs scaled so that R is I.
 *
 * @param initialGain K0'
 */
record LowRankProblem(
        LinearSystem plant,
        LowRankSettings settings,
        Cholesky r,
        Matrix s,
        @Nullable Matrix initialGain) {

    static LowRankProblem of(LinearSystem plant) {
        Matrix b = Require.thin("B", Part.requireStates(plant).b());
        Cholesky unit = Require.definiteWeight(Matrix.identity(b.columns()), b);
        return new LowRankProblem(plant, LowRankSettings.defaults(), unit, Matrix.zeros(b.rows(), b.columns()), null);
    }

    LowRankProblem with(LinearSystem otherPlant, LowRankSettings otherSettings) {
        return new LowRankProblem(otherPlant, otherSettings, r, s, initialGain);
    }

    LowRankProblem with(Cholesky inputWeight, Matrix crossWeight, @Nullable Matrix gain) {
        return new LowRankProblem(plant, settings, inputWeight, crossWeight, gain);
    }

    private Matrix b() {
        return plant.b().toDense();
    }

    private Matrix outputs() {
        return Require.thin("C", plant.c()).adjoint();
    }

    LowRankCareSolution solve(LowRankRiccatiMethod method, boolean gainOnly, Monitor monitor) {
        boolean newton = method == LowRankRiccatiMethod.NEWTON_ADI
                || (method == LowRankRiccatiMethod.AUTO && initialGain != null);
        String name = newton ? "newton-adi" : "radi";
        monitor.begin(name);
        Part.warnOfSampleTime(plant, TimeDomain.CONTINUOUS, monitor);
        Realization realization = realize();
        LowRankEquation equation = equation(realization, newton);
        if (realization.feedthrough(b(), outputs()).norm() > 0) {
            monitor.warn(
                    "the algebraic equations feed the input through to the output, and the cost leaves that part out");
        }
        LowRankSolver solver = new LowRankSolver(equation, gainOnly, monitor);
        Function<Checked, Matrix> usersGain =
                answer -> r.solveUpper(realization.expandedGain(answer.gain()).adjoint());
        Function<Checked, Optional<SignedFactor>> usersX =
                answer -> answer.factor().map(x -> x.with(realization.expanded(x.z(), true)));
        Ladder.Checked<Checked> found = new Ladder<Checked>(
                        monitor,
                        solver::judge,
                        answer -> usersX.apply(answer).map(SignedFactor::z).orElseGet(() -> usersGain.apply(answer)))
                .attempt(
                        name,
                        () -> newton ? solver.byNewton(startingGain(equation, realization, monitor)) : solver.byRadi())
                .conclude(() -> Unreached.search(equation));
        return new LowRankCareSolution(
                usersX.apply(found.answer()).orElse(null),
                usersGain.apply(found.answer()),
                realization.pencil().meanSolverSteps(),
                found.report());
    }

    private @Nullable Matrix startingGain(LowRankEquation equation, Realization realization, Monitor monitor) {
        if (initialGain == null) {
            return null;
        }
        Matrix gain = equation.system()
                .project(realization.output("K0", initialGain).times(r.upper().adjoint()));
        Modes modes = ModeSearch.unstable(equation.closedBy(gain), monitor);
        if (!modes.isEmpty()) {
            throw new BadInputException("K0 leaves the pole " + modes.worst()
                    + " unstable; leave it out, and a gain that stabilizes is found");
        }
        return gain;
    }

    Verdict check(Matrix z, Options options, Monitor monitor) {
        Realization realization = realize();
        return new LowRankSolver(equation(realization, false), false, monitor)
                .check(SignedFactor.of(realization.restricted(z, true)), options);
    }

    private Realization realize() {
        return Realization.of(plant, settings)
                .scaled(plant, TimeDomain.CONTINUOUS, b().times(unweighting()), outputs());
    }

    /** What turns the inputs into those for which R is I. */
    private Matrix unweighting() {
        Matrix identity = Matrix.identity(plant.inputs());
        return r.upper().isIdentity() ? identity : r.solveUpper(identity);
    }

    private LowRankEquation equation(Realization realization, boolean reused) {
        LargePencil pencil = realization.pencil().adjoint();
        ShiftedSystem system = reused ? ShiftedSystem.forReuse(pencil, settings) : ShiftedSystem.of(pencil, settings);
        Matrix unweighting = unweighting();
        return new LowRankEquation(
                system,
                system.project(realization.output("C", outputs())),
                realization.input("B", b()).times(unweighting),
                system.project(realization.output("S", s)).times(unweighting));
    }
}

package org.mateq.riccati;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.Verdict;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.Columns;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.Realization;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.SignedFactor;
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
        monitor.begin(newton ? "newton-adi" : "radi");
        Part.warnOfSampleTime(plant, TimeDomain.CONTINUOUS, monitor);

        Realization realization = Realization.of(plant, settings);
        LowRankEquation equation = equation(realization, newton);
        if (realization.feedthrough(b(), outputs()).norm() > 0) {
            monitor.warn(
                    "the algebraic equations feed the input through to the output, and the cost leaves that part out");
        }
        double tolerance = monitor.tolerance(LowRankEquation.DEFAULT_TOLERANCE);
        LowRankIterate zero = LowRankIterate.zero(
                equation,
                gainOnly ? equation.sketch() : Columns.kept(equation.b().rows()));
        LowRankIterate last = newton
                ? new NewtonAdi(zero, monitor).run(startingGain(zero, realization, monitor), tolerance)
                : new Radi(zero).run(tolerance, monitor);

        // Without a cross weight, a stable plant has only one semidefinite solution, which is the stabilizing one.
        boolean proven = s.norm() == 0 && equation.system().isProvenStable();
        if (!proven && last.residual().norm() <= monitor.tolerance(1e-8) * equation.size()) {
            last = last.stabilized(monitor);
        }
        LowRankEquation.Checked answer = equation.compressed(equation.check(last.x(), last.residual()), tolerance);
        Matrix gain = r.solveUpper(realization.expandedGain(answer.gain()).adjoint());
        SignedFactor x = answer.factor()
                .map(factor -> factor.with(realization.expanded(factor.z(), true)))
                .orElse(null);
        Matrix lastIterate = x == null ? gain : x.z();
        double solverSteps = realization.pencil().meanSolverSteps();
        boolean seemedDone = last.residual().norm() <= tolerance * equation.size();
        Report report = solverSteps > 0 && seemedDone && answer.residual() > tolerance
                ? concludeInexact(answer.residual(), lastIterate, monitor)
                : LowRankEquation.conclude(answer, lastIterate, monitor);
        return new LowRankCareSolution(x, gain, solverSteps, report);
    }

    /** The residual that the iteration carries assumes exact solves, and the true one stays at the level of their errors. */
    private static Report concludeInexact(double residual, Matrix lastIterate, Monitor monitor) {
        String cause = "inexact solves keep the relative residual at " + Rounding.twoDigits(residual)
                + "; lower the solver's tolerance, or use the direct solver";
        if (residual > monitor.tolerance(Rounding.USABLE_RESIDUAL)) {
            throw monitor.notConverged(cause, lastIterate, residual);
        }
        monitor.warn(cause);
        return monitor.report(residual);
    }

    private Matrix startingGain(LowRankIterate zero, Realization realization, Monitor monitor) {
        if (initialGain == null) {
            return zero.stabilizingGain(monitor);
        }
        ShiftedSystem system = zero.equation().system();
        Matrix gain = system.project(
                realization.output("K0", initialGain).times(r.upper().adjoint()));
        Modes modes =
                ModeSearch.unstable(system.plus(gain.times(-1), zero.equation().b()), monitor);
        if (!modes.isEmpty()) {
            throw new BadInputException("K0 leaves the pole " + modes.worst()
                    + " unstable; leave it out, and a gain that stabilizes is found");
        }
        return gain;
    }

    Verdict check(Matrix z, Options options, Monitor monitor) {
        Realization realization = Realization.of(plant, settings);
        LowRankEquation equation = equation(realization, false);
        SignedFactor x = SignedFactor.of(realization.restricted(z, true));
        Judgement judgement = equation.judge(x, options);
        if (!judgement.accepted()) {
            return judgement;
        }
        Matrix gain = equation.system().pencil().timesE(x.times(equation.b())).plus(equation.s());
        Modes modes = ModeSearch.unstable(equation.system().plus(gain.times(-1), equation.b()), monitor);
        if (!modes.clearlyUnstable().isEmpty()) {
            return judgement.rejected(RiccatiJudge.notStabilizing(modes.worst()));
        }
        return modes.isEmpty()
                ? judgement.confirmed(
                        "X is the stabilizing solution", monitor.report(0).warnings())
                : judgement.confirmed(
                        "X is the semi-stabilizing solution",
                        List.of(RiccatiJudge.semiStabilizing(TimeDomain.CONTINUOUS, modes.worst())));
    }

    private LowRankEquation equation(Realization realization, boolean reused) {
        LargePencil pencil = realization.pencil().adjoint();
        ShiftedSystem system = reused ? ShiftedSystem.forReuse(pencil, settings) : ShiftedSystem.of(pencil, settings);
        Matrix unweighting = r.upper().isIdentity()
                ? Matrix.identity(plant.inputs())
                : r.solveUpper(Matrix.identity(plant.inputs()));
        return new LowRankEquation(
                system,
                system.project(realization.output("C", outputs())),
                realization.input("B", b()).times(unweighting),
                system.project(realization.output("S", s)).times(unweighting));
    }
}

package org.mateq.lyapunov;

import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.Adi;
import org.mateq.internal.lowrank.CayleyPencil;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.LowRankEquation.Checked;
import org.mateq.internal.lowrank.LowRankJudge;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.Realization;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * {@code A X E' + E X A' + B B' = 0}, or {@code A'X E + E'X A + C'C = 0}, for a large, sparse and stable system with few
 * inputs or outputs. The answer is a thin Z with {@code X = Z Z'}.
 *
 * <p>The residual is the spectral norm of the left side over that of its constant term, and the default tolerance is 1e-10; the iteration goes further while the estimated error of a row is too large. A singular E of index 1 or 2 is recognized from its zero rows and columns.
 */
public final class LowRankLyapunov {
    private final LinearSystem system;
    private final LowRankSettings settings;
    private final boolean ofOutput;
    private final TimeDomain time;

    private LowRankLyapunov(LinearSystem system, LowRankSettings settings, boolean ofOutput, TimeDomain time) {
        this.system = Part.requireStates(system);
        this.settings = settings;
        this.ofOutput = ofOutput;
        this.time = time;
    }

    /** The equation of the controllability Gramian of a system. */
    public static LowRankLyapunov ofInput(LinearSystem system) {
        return new LowRankLyapunov(system, LowRankSettings.defaults(), false, TimeDomain.CONTINUOUS);
    }

    /** The equation of the observability Gramian of a system. */
    public static LowRankLyapunov ofOutput(LinearSystem system) {
        return new LowRankLyapunov(system, LowRankSettings.defaults(), true, TimeDomain.CONTINUOUS);
    }

    /** The equation of the controllability Gramian. */
    public static LowRankLyapunov ofInput(StoredMatrix a, StoredMatrix b) {
        return ofInput(LinearSystem.of(a, b));
    }

    /** The same for your own dynamics. */
    public static LowRankLyapunov ofInput(Dynamics dynamics, StoredMatrix b) {
        return ofInput(LinearSystem.of(dynamics).withInput(b));
    }

    /** The equation of the observability Gramian. */
    public static LowRankLyapunov ofOutput(StoredMatrix a, StoredMatrix c) {
        return ofOutput(LinearSystem.of(a).withOutput(c));
    }

    /** The same for your own dynamics. */
    public static LowRankLyapunov ofOutput(Dynamics dynamics, StoredMatrix c) {
        return ofOutput(LinearSystem.of(dynamics).withOutput(c));
    }

    /** The equation with this mass matrix E. */
    public LowRankLyapunov withMass(StoredMatrix e) {
        return with(system.withMass(e));
    }

    /** The equation on the states with {@code G'x = 0}. Columns of G that depend on others are dropped. */
    public LowRankLyapunov withConstraint(StoredMatrix g) {
        return with(system.withConstraint(g));
    }

    /** The equation with {@code A + U V'} for A, where U and V are thin. */
    public LowRankLyapunov withUpdate(StoredMatrix u, StoredMatrix v) {
        return with(system.withUpdate(u, v));
    }

    /** The equation, to be solved with these settings. */
    public LowRankLyapunov withSettings(LowRankSettings settings) {
        return new LowRankLyapunov(system, settings, ofOutput, time);
    }

    private LowRankLyapunov with(LinearSystem other) {
        return new LowRankLyapunov(other, settings, ofOutput, time);
    }

    /** The equation in discrete time: {@code A X A' - E X E' + B B' = 0}, or its counterpart with C. */
    public LowRankLyapunov discrete() {
        return new LowRankLyapunov(system, settings, ofOutput, TimeDomain.DISCRETE);
    }

    /** Solves by the ADI iteration. */
    public LyapunovFactor solve() {
        return solve(Options.defaults());
    }

    /**
     * Solves by the ADI iteration.
     *
     * @throws org.mateq.NoSolutionException if the system is not stable
     * @throws org.mateq.NotConvergedException if the tolerance is not reached
     */
    public LyapunovFactor solve(Options options) {
        return Monitor.run(options, monitor -> {
            monitor.begin("adi");
            Part.warnOfSampleTime(system, time, monitor);
            Realization plain = Realization.of(system, settings);
            Realization scaled = scaled(plain);
            LowRankEquation equation = equation(scaled);
            Modes unstable = ModeSearch.anyUnstable(equation.system(), monitor);
            if (!unstable.isEmpty()) {
                throw refusal(unstable, monitor);
            }
            Ladder<Answer> ladder = new Ladder<>(monitor, Answer::judgement, Answer::z)
                    .attempt("adi", () -> iterate(scaled, equation, monitor));
            if (!ladder.hasAnswer() && scaled.units() != null) {
                // With its faintest rows brought up to size, X may no longer be of low rank.
                ladder.fallBack(
                        "adi",
                        "only the large rows of X are accurate: the states were left in their own units",
                        () -> iterate(plain, equation(plain), monitor));
            }
            Ladder.Checked<Answer> found = ladder.conclude();
            return new LyapunovFactor(found.answer().z(), found.report());
        });
    }

    private RuntimeException refusal(Modes modes, Monitor monitor) {
        Complex worst = ofOutput ? modes.worst().conjugate() : modes.worst();
        Complex pole = time == TimeDomain.DISCRETE ? modes.tidy(CayleyPencil.discreteOf(worst)) : worst;
        return worst.real() >= 0
                ? ModeSearch.noFactor(pole)
                : monitor.notConverged(
                        "A has the eigenvalue " + pole + ", too near " + time.boundary() + " for a low-rank iteration",
                        null,
                        Double.NaN);
    }

    private record Answer(Matrix z, Judgement judgement) {}

    private Answer iterate(Realization realization, LowRankEquation equation, Monitor monitor) {
        LowRankJudge judge = new LowRankJudge(equation, monitor);
        Checked answer = judge.converge(Adi.iteration(equation, "adi", monitor));
        return new Answer(
                realization.expanded(answer.factor().orElseThrow().z(), ofOutput),
                judge.ofResidual(answer).estimating(answer.error()));
    }

    /** Judges any candidate {@code X = Z Z'}, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix z) {
        return check(z, Options.defaults());
    }

    /** Judges any candidate {@code X = Z Z'} against the tolerance of the options. */
    public Verdict check(StoredMatrix z, Options options) {
        return Monitor.run(options, monitor -> {
            Realization realization = scaled(Realization.of(system, settings));
            SignedFactor x =
                    SignedFactor.of(realization.restricted(Require.columnsOfStates("Z", z, system.order()), ofOutput));
            LowRankEquation equation = equation(realization);
            Checked candidate = equation.check(x);
            return new LowRankJudge(equation, monitor)
                    .ofResidual(candidate, options)
                    .then(solves -> solves.besideRefined(candidate.error(), 0, monitor));
        });
    }

    /** B, or C'. */
    private Matrix source() {
        return ofOutput ? Require.thin("C", system.c()).adjoint() : Require.thin("B", system.b());
    }

    private Realization scaled(Realization plain) {
        Matrix none = Matrix.zeros(system.order(), 0);
        Realization balanced = plain.scaled(system, time, ofOutput ? none : source(), ofOutput ? source() : none);
        return balanced.evened(system, ofOutput, () -> equation(balanced).rowSizes());
    }

    private LowRankEquation equation(Realization realization) {
        Matrix w = ofOutput ? realization.output("C", source()) : realization.input("B", source());
        LargePencil pencil =
                time == TimeDomain.DISCRETE ? new CayleyPencil(realization.pencil()) : realization.pencil();
        ShiftedSystem shifted = ShiftedSystem.of(ofOutput ? pencil.adjoint() : pencil, settings);
        return LowRankEquation.lyapunov(shifted, shifted.project(w));
    }
}

package org.mateq.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mateq.Report;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Tries methods in turn until the judge is content with an answer. A {@link Breakdown} passes to the next method. If
 * none is content the best answer that was accepted stands, and if there is none the problem itself is examined: a
 * method's failure is never a verdict on it.
 */
public final class Ladder<T> {
    /** Without an estimate of the error, only a residual this small makes other methods needless. */
    private static final double CONCLUSIVE_RESIDUAL = 1e-12;

    private final Monitor monitor;
    private final Function<T, Judgement> judge;
    private final Function<T, Matrix> mainOutput;
    private @Nullable Entry<T> best;
    private @Nullable Entry<T> last;
    private String cause = "";

    /** An answer that has passed, with the monitor's report on it. */
    public record Checked<T>(T answer, Report report) {
        public <U> Checked<U> map(Function<T, U> part) {
            return new Checked<>(part.apply(answer), report);
        }
    }

    /** @param notice tells the user that this method took over from another */
    private record Entry<T>(T answer, Judgement judgement, Monitor.Trail trail, Optional<String> notice) {}

    /** @param mainOutput what a failure carries as its last iterate */
    public Ladder(Monitor monitor, Function<T, Judgement> judge, Function<T, Matrix> mainOutput) {
        this.monitor = monitor;
        this.judge = judge;
        this.mainOutput = mainOutput;
    }

    /** Runs a method, unless the matter is settled. */
    public Ladder<T> attempt(String method, Supplier<T> solver) {
        return run(new Monitor.Trail(method, List.of()), solver, Optional.empty());
    }

    /** The same with the steps so far kept in the report, for one of many solves that share it. */
    public Ladder<T> resume(String method, Supplier<T> solver) {
        return run(new Monitor.Trail(method, monitor.trail().history()), solver, Optional.empty());
    }

    /** The same for a method that the user should know had to take over. */
    public Ladder<T> fallBack(String method, String notice, Supplier<T> solver) {
        return run(new Monitor.Trail(method, List.of()), solver, Optional.of(notice + " because " + cause));
    }

    /** The same for a fast method that proves nothing on the way, and is forgotten unless it settles the matter. */
    public Ladder<T> shortcut(String method, Supplier<T> solver) {
        attempt(method, solver);
        if (!isSettled()) {
            best = null;
            last = null;
        }
        return this;
    }

    private Ladder<T> run(Monitor.Trail start, Supplier<T> solver, Optional<String> notice) {
        if (isSettled()) {
            return this;
        }
        monitor.resume(start);
        try {
            T answer = solver.get();
            Judgement judgement = judge.apply(answer);
            last = new Entry<>(answer, judgement, monitor.trail(), notice);
            cause = judgement.accepted() ? start.method() + " left " + shortfallOf(judgement) : judgement.reason();
            if (judgement.accepted() && (best == null || judgement.error() < best.judgement.error())) {
                best = last;
            }
        } catch (Breakdown breakdown) {
            cause = breakdown.getMessage();
        }
        return this;
    }

    private static String shortfallOf(Judgement judgement) {
        return (judgement.errorEstimate().isPresent() ? "an error of about " : "a relative residual of ")
                + Rounding.twoDigits(judgement.error());
    }

    /** Whether an answer is so good that no other method need be tried. */
    public boolean isSettled() {
        if (best == null) {
            return false;
        }
        Judgement judgement = best.judgement;
        return judgement.error()
                <= (judgement.errorEstimate().isPresent()
                        ? monitor.tolerableError()
                        : monitor.tolerance(CONCLUSIVE_RESIDUAL));
    }

    /** Why the last method did not settle the matter. */
    public String cause() {
        return cause;
    }

    public boolean hasAnswer() {
        return best != null;
    }

    /** The best answer so far, or else the latest that was rejected. */
    public Optional<T> nearest() {
        return Optional.ofNullable(best == null ? last : best).map(Entry::answer);
    }

    /**
     * The best answer.
     *
     * @param explain is run if there is none, and throws if it finds an obstacle in the problem itself
     */
    public Checked<T> conclude(Runnable explain) {
        Entry<T> chosen = chosen(explain);
        return new Checked<>(chosen.answer, monitor.report(chosen.judgement));
    }

    /** The same for a caller that has more to do before it reports. */
    public T answer(Runnable explain) {
        return chosen(explain).answer;
    }

    private Entry<T> chosen(Runnable explain) {
        if (best == null) {
            explain.run();
            throw last == null
                    ? monitor.notConverged(cause, null, Double.NaN)
                    : monitor.notConverged(cause, mainOutput.apply(last.answer), last.judgement.residual());
        }
        monitor.resume(best.trail);
        best.notice.ifPresent(monitor::warn);
        return best;
    }

    /** The best answer, for an equation that has no obstacles to look for. */
    public Checked<T> conclude() {
        return conclude(() -> {});
    }
}

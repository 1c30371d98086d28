package org.mateq;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.mateq.Plants.Plant;
import org.mateq.linalg.Matrix;
import org.mateq.lyapunov.LinearMethod;
import org.mateq.lyapunov.Lyapunov;
import org.mateq.lyapunov.LyapunovFactor;
import org.mateq.lyapunov.LyapunovSolution;
import org.mateq.lyapunov.Sylvester;
import org.mateq.lyapunov.SylvesterSolution;
import org.mateq.riccati.Care;
import org.mateq.riccati.Dare;
import org.mateq.riccati.RiccatiMethod;
import org.mateq.riccati.RiccatiSolution;
import org.mateq.system.LinearSystem;

/** One seeded problem in random units, solved and compared with the exact solution of the very same numbers. */
record Trial(String name, boolean wellConditioned, Outcome outcome) {

    /** The error is NaN where there is no answer, or no exact solution of the wanted kind to compare with. */
    record Outcome(double error, double estimate, List<String> warnings, String refusal) {
        static Outcome of(double error, Report report) {
            return new Outcome(error, report.errorEstimate().orElseThrow(), report.warnings(), "");
        }

        boolean isSilent() {
            return warnings.isEmpty() && refusal.isEmpty();
        }

        boolean isSilentlyWrong() {
            return isSilent() && !(error <= 10 * estimate);
        }
    }

    enum Equation {
        LYAP,
        DLYAP,
        FACTOR,
        SYLVESTER,
        CARE,
        DARE;

        boolean isRiccati() {
            return this == CARE || this == DARE;
        }

        int methods() {
            return isRiccati() ? RiccatiMethod.values().length : this == FACTOR ? 1 : LinearMethod.values().length;
        }
    }

    /** A third of the seeds give a well-conditioned problem, and half have a mass matrix. */
    static Trial run(Equation equation, int method, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Plants> kinds = Arrays.stream(Plants.values())
                .filter(kind -> equation.isRiccati() || kind.isStable())
                .toList();
        Plants kind = kinds.get(random.nextInt(kinds.size()));
        double hardness = seed % 3 == 0 ? 0 : random.nextDouble();
        int n = random.nextInt(2, 7);
        boolean discrete = equation == Equation.DLYAP || equation == Equation.DARE;
        boolean withMass = random.nextBoolean();
        Plant plant = kind.make(random, n, hardness, discrete);
        Matrix e = withMass && random.nextBoolean()
                ? Plants.gaussian(random, n, n).times(0.3 / n).plusIdentity()
                : Matrix.identity(n);
        Rescaling units = Rescaling.random(random, n, plant.b().columns(), 6, withMass, !discrete);
        Plant scaled = new Plant(units.a(e.times(plant.a())), e.times(plant.b()), units.c(plant.c()));
        Outcome outcome;
        try {
            outcome = switch (equation) {
                case CARE, DARE ->
                    riccati(
                            discrete,
                            scaled,
                            units.e(e),
                            units,
                            List.of(RiccatiMethod.values()).get(method));
                case SYLVESTER ->
                    sylvester(
                            scaled.a(),
                            units.e(e),
                            units,
                            random,
                            List.of(LinearMethod.values()).get(method));
                default ->
                    lyapunov(
                            equation,
                            scaled,
                            units.e(e),
                            units,
                            List.of(LinearMethod.values()).get(method));
            };
        } catch (NoSolutionException | NotConvergedException refusal) {
            outcome = new Outcome(Double.NaN, Double.NaN, List.of(), refusal.toString());
        }
        String name = String.format(
                Locale.ROOT,
                "%s method %d seed %d %s n=%d hardness %.2f%s",
                equation,
                method,
                seed,
                kind,
                n,
                hardness,
                withMass ? " E" : "");
        return new Trial(name, hardness == 0, outcome);
    }

    private static Outcome lyapunov(Equation equation, Plant plant, Matrix e, Rescaling units, LinearMethod method) {
        Matrix b = units.source(plant.b());
        Lyapunov plain = Lyapunov.ofInput(LinearSystem.of(plant.a(), b).withMass(e));
        Matrix x;
        Report report;
        if (equation == Equation.FACTOR) {
            LyapunovFactor factor = plain.solveFactor();
            x = factor.x();
            report = factor.report();
        } else {
            LyapunovSolution solution =
                    (equation == Equation.DLYAP ? plain.discrete() : plain).solve(method, Options.defaults());
            x = solution.x();
            report = solution.report();
        }
        Exact q = Exact.of(b).times(Exact.of(b).transposed());
        Matrix exact = Exact.lyapunov(equation == Equation.DLYAP, Exact.of(plant.a()), Exact.of(e), q)
                .rounded();
        return Outcome.of(Exact.errorOfSolution(units.originalGramian(x), units.originalGramian(exact)), report);
    }

    private static Outcome sylvester(
            Matrix a, Matrix e, Rescaling units, SplittableRandom random, LinearMethod method) {
        int n = a.rows();
        Rescaling others = Rescaling.random(random, n, 0, 6, false, false);
        Matrix plain = a.scaled(Rescaling.inverse(units.equations()), Rescaling.inverse(units.states()));
        Matrix b = others.a(e.scaled(Rescaling.inverse(units.equations()), Rescaling.inverse(units.states()))
                        .solve(plain))
                .adjoint();
        Matrix c = Plants.gaussian(random, n, n).scaled(units.equations(), others.equations());
        SylvesterSolution solution = Sylvester.of(a, b, c).withLeftMass(e).solve(method, Options.defaults());
        Exact identity = Exact.of(Matrix.identity(n));
        Matrix exact = Exact.linear(
                        List.of(Exact.of(a), Exact.of(e)),
                        List.of(identity, Exact.of(b).transposed()),
                        Exact.of(c).negated())
                .rounded();
        return Outcome.of(
                Exact.errorOfRows(
                        solution.x().scaled(units.states(), others.states()),
                        exact.scaled(units.states(), others.states())),
                solution.report());
    }

    private static Outcome riccati(boolean discrete, Plant plant, Matrix e, Rescaling units, RiccatiMethod method) {
        Matrix b = units.b(plant.b());
        Matrix r = units.r(Matrix.identity(b.columns()));
        LinearSystem system = LinearSystem.of(plant.a(), b, plant.c()).withMass(e);
        RiccatiSolution solution = discrete
                ? Dare.ofOutput(system, r).solve(method, Options.defaults())
                : Care.ofOutput(system, r).solve(method, Options.defaults());
        Exact q = Exact.of(plant.c()).transposed().times(Exact.of(plant.c()));
        double error = Exact.riccati(
                        discrete, Exact.of(plant.a()), Exact.of(e), Exact.of(b), q, Exact.of(r), solution.gain())
                .map(exact -> Math.max(
                        Exact.errorOfSolution(units.originalCost(solution.x()), units.originalCost(exact.x())),
                        Exact.errorOfRows(units.originalGain(solution.gain()), units.originalGain(exact.gain()))))
                .orElse(Double.NaN);
        return Outcome.of(error, solution.report());
    }
}

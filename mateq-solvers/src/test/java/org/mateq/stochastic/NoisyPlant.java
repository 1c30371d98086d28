package org.mateq.stochastic;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.mateq.Exact;
import org.mateq.Rescaling;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.system.LinearSystem;

/** A small random plant with one noise, of a kind that solvers find awkward, and its solutions in 90 digits. */
record NoisyPlant(boolean discrete, Matrix a, Matrix e, Matrix b, Matrix a1, Matrix b1, Matrix q, Matrix r) {
    enum Kind {
        RANDOM,
        INTEGRATORS,
        UNDAMPED,
        STIFF,
        WEAKLY_WEIGHTED,
        ZERO_WEIGHT,
        DECOUPLED
    }

    static Matrix gaussian(SplittableRandom random, int rows, int columns) {
        return Matrix.generate(rows, columns, (_, _) -> random.nextGaussian());
    }

    static NoisyPlant of(SplittableRandom random, Kind kind, boolean discrete, boolean withMass) {
        int n = 3;
        Matrix full = gaussian(random, n, n);
        Matrix a = switch (kind) {
            case RANDOM, WEAKLY_WEIGHTED -> full.times(0.5);
            case INTEGRATORS -> Matrix.generate(n, n, (i, j) -> j == i + 1 ? 1 : 0);
            case UNDAMPED -> full.minus(full.adjoint()).times(0.3);
            case STIFF -> Matrix.diagonal(discrete ? -1e-2 : -1e3, -1, -0.1).plus(0.01, full);
            case ZERO_WEIGHT -> Matrix.diagonal(0.4, -1, -0.5).plus(0.05, full);
            case DECOUPLED -> Matrix.diagonal(0.5, -1, -0.3);
        };
        Matrix weights = switch (kind) {
            case WEAKLY_WEIGHTED -> Matrix.diagonal(1, 1e-8, 1e-12);
            case ZERO_WEIGHT -> Matrix.zeros(n, n);
            case INTEGRATORS -> Matrix.diagonal(1, 0, 0);
            default -> Matrix.identity(n);
        };
        boolean apart = kind == Kind.DECOUPLED;
        Matrix b = apart ? Matrix.diagonal(1, 2, 0.5) : gaussian(random, n, 2);
        Matrix a1 =
                apart ? Matrix.diagonal(0.5, 0.3, 0.4) : gaussian(random, n, n).times(0.1);
        Matrix b1 = b.times(0.1);
        Matrix e = withMass
                ? Matrix.identity(n)
                        .plus(apart ? 0.2 : 0, Matrix.diagonal(1, 2, 3))
                        .plus(apart ? 0 : 0.15, gaussian(random, n, n))
                : Matrix.identity(n);
        Matrix drift = discrete ? a.times(0.5).plusIdentity() : a;
        return new NoisyPlant(
                discrete,
                e.times(drift),
                e,
                e.times(b),
                e.times(a1),
                e.times(b1),
                weights,
                Matrix.identity(b.columns()));
    }

    /** A noise has the unit of the root of a rate. */
    NoisyPlant in(Rescaling units) {
        double root = 1 / Math.sqrt(units.time());
        return new NoisyPlant(
                discrete,
                units.a(a),
                units.e(e),
                units.b(b),
                units.a(a1).times(root),
                units.b(b1).times(root),
                units.q(q),
                units.r(r));
    }

    LinearSystem system() {
        return LinearSystem.of(a, b).withMass(e);
    }

    StochasticCare care() {
        return StochasticCare.of(system(), q, r).withTerms(List.of(a1), List.of(b1));
    }

    StochasticDare dare() {
        return StochasticDare.of(system(), q, r).withTerms(List.of(a1), List.of(b1));
    }

    /** The plant whose Riccati equation is the H-infinity equation of this one. */
    NoisyPlant against(Matrix bv, double gamma) {
        Matrix apart = Matrix.zeros(r.rows(), bv.columns());
        Matrix weight = Matrix.ofBlocks(
                r, apart, apart.adjoint(), Matrix.identity(bv.columns()).times(-gamma * gamma));
        return new NoisyPlant(discrete, a, e, b.beside(bv), a1, b1.beside(bv.times(0)), q, weight);
    }

    /** Policy iteration from a gain; nothing unless it converges, to a solution whose loop is stable. */
    Optional<Exact.Riccati> exact(Matrix start) {
        Exact gain = Exact.of(start);
        for (int step = 0; step < 60; step++) {
            Exact x = cost(
                    gain, Exact.of(q).plus(gain.transposed().times(Exact.of(r)).times(gain)));
            Exact seen = Exact.of(b).transposed().times(x);
            Exact noisy = Exact.of(b1).transposed().times(x);
            Exact weight = Exact.of(r).plus(noisy.times(Exact.of(b1)));
            Exact next = (discrete ? weight.plus(seen.times(Exact.of(b))) : weight)
                    .solve(seen.times(Exact.of(discrete ? a : e)).plus(noisy.times(Exact.of(a1))));
            if (next.plus(gain.negated()).rounded().norm()
                    <= 1e-30 * next.rounded().norm()) {
                Matrix proof = cost(gain, Exact.of(Matrix.identity(a.rows()))).rounded();
                return Cholesky.isPositiveDefinite(proof)
                        ? Optional.of(new Exact.Riccati(x.rounded(), next.rounded()))
                        : Optional.empty();
            }
            gain = next;
        }
        return Optional.empty();
    }

    private Exact cost(Exact gain, Exact weight) {
        Exact loop = Exact.of(a).plus(Exact.of(b).times(gain).negated()).transposed();
        Exact noise = Exact.of(a1).plus(Exact.of(b1).times(gain).negated()).transposed();
        Exact mass = Exact.of(e).transposed();
        return discrete
                ? Exact.linear(List.of(loop, mass.negated(), noise), List.of(loop, mass, noise), weight)
                : Exact.linear(List.of(loop, mass, noise), List.of(mass, loop, noise), weight);
    }
}

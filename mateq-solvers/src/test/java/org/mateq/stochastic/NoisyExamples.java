package org.mateq.stochastic;

import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.List;
import java.util.stream.Stream;
import org.mateq.linalg.Matrix;

/** The examples of Huang, Kuo, Li and Lin by their numbers, and that of Wang and Zhang. */
final class NoisyExamples {
    static final Matrix FIVE_A =
            matrix("-0.76165 0.25467 -0.92393 -0.17284 -0.70045; 1.47398 -0.68342 2.72667 -0.60199 -0.82622;"
                    + "0.85298 0.81451 -1.70868 -1.56195 1.13239; 0.72233 -0.18848 0.06988 -0.38887 -0.23301;"
                    + "0.63808 -1.03274 -1.37728 0.65430 -0.23439");
    static final Matrix FIVE_B =
            matrix("1.40276 -0.74610; 0.32687 -1.7211; 0.06135 -1.71576; -0.18905 0.10230; 0.42498 -1.28586");
    static final Matrix FIVE_C =
            matrix("0.15269 0.00291 0.00648 -0.11443 0.46638; -0.09445 -0.35861 0.19884 -0.14688 -0.32973;"
                    + "0.64373 0.43718 -0.34427 0.05755 -0.21438; -0.11438 0.04115 -0.22659 -0.06408 0.07433;"
                    + "-0.16133 0.22956 0.30741 0.29844 -0.38512");
    static final Matrix FIVE_D =
            matrix("0.70138 -0.37305; 0.16344 -0.86055; 0.03068 -0.85788; -0.09453 0.05115; 0.21249 -0.64293");

    record Noise(Matrix a, Matrix b) {}

    /** An example whose matrices stay in view, so that a test can close its loop. */
    record Plant(Matrix a, Matrix b, Matrix q, Matrix r, List<Noise> noises) {
        static Plant of(Matrix a, Matrix b, Matrix q, Matrix r) {
            return new Plant(a, b, q, r, List.of());
        }

        Plant withNoise(Matrix ai, Matrix bi) {
            return new Plant(
                    a,
                    b,
                    q,
                    r,
                    Stream.concat(noises.stream(), Stream.of(new Noise(ai, bi))).toList());
        }

        StochasticCare equation() {
            StochasticCare equation = StochasticCare.of(a, b, q, r);
            for (Noise noise : noises) {
                equation = equation.withTerms(List.of(noise.a), List.of(noise.b));
            }
            return equation;
        }

        double optimalAbscissa() {
            Matrix gain = equation().solve().gain();
            List<Matrix> closed = noises.stream()
                    .map(noise -> noise.a.minus(noise.b.times(gain)))
                    .toList();
            return Kronecker.abscissa(a.minus(b.times(gain)), closed);
        }
    }

    private NoisyExamples() {}

    /** Wang and Zhang's, with time sped up by one factor and the cost multiplied by another. */
    static StochasticCare fiveStates(double speed, double cost) {
        Matrix q = Matrix.diagonal(0.5, 1, 1, 0.1, 1).times(speed * cost);
        return StochasticCare.of(
                        FIVE_A.times(speed),
                        FIVE_B.times(speed),
                        q,
                        Matrix.identity(2).times(speed * cost))
                .withTerms(List.of(FIVE_C.times(Math.sqrt(speed))), List.of(FIVE_D.times(Math.sqrt(speed))));
    }

    static StochasticCare first() {
        return firstPlant().equation();
    }

    static Plant firstPlant() {
        return twoInputs(Matrix.diagonal(0.005, 0.02))
                .withNoise(matrix("-0.1 0.1; -0.2 0.2"), matrix("0 -0.1; 0.1 0"))
                .withNoise(matrix("1 -0.1; 0.5 0"), matrix("0.5 1; -0.1 0.2"))
                .withNoise(matrix("0 -0.2; 0.2 0.5"), matrix("1 -1; -0.2 1"));
    }

    static StochasticCare second() {
        return secondPlant().equation();
    }

    static Plant secondPlant() {
        Matrix v = Matrix.generate(3, 3, (_, _) -> -2.0 / 3).plusIdentity();
        Matrix a = v.times(Matrix.diagonal(0.01, 0.02, 0.03)).times(v);
        Matrix q = v.times(Matrix.diagonal(100, 1, 0.01)).times(v);
        return Plant.of(a, Matrix.identity(3).times(10), q, Matrix.identity(3))
                .withNoise(
                        matrix("0.1 -0.1 0.01; -0.2 0.1 -0.1; 0.05 -0.01 0.3").times(0.1),
                        matrix("0 0 0.2; 0.36 -0.6 0; 0 -0.95 -0.032").times(0.1));
    }

    static StochasticCare third() {
        return thirdPlant().equation();
    }

    static Plant thirdPlant() {
        return twoInputs(matrix("0.0028 -0.0013; -0.0013 0.0190"))
                .withNoise(
                        matrix("0.1 0.2; 0.2 0.1").times(6.5),
                        Matrix.identity(2).times(6.5));
    }

    static StochasticCare fourth() {
        return fourthPlant().equation();
    }

    static Plant fourthPlant() {
        return Plant.of(matrix("-2 1; 4 -3"), matrix("1; 1"), matrix("9 5; 5 8"), scalar(1))
                .withNoise(matrix("0.1 -0.1; -0.2 0.1"), matrix("0.1; 0"));
    }

    static StochasticCare missile() {
        Matrix a = matrix("0 1 0 0 0; 0 0.0696 0 -0.0307 -1.91e-4; 0 0 0 1 0; 0 0.123 0 0.0696 6.13e-4; 0 0 0 0 -0.1");
        Matrix b = matrix("0 0; -9.13e-5 0; 0 0; 2.42e-5 -1.30e-4; 0 0");
        return withSines(a, b, Matrix.diagonal(1000, 1000, 1000, 1000, 0), 1, 4, 0.2, 0.1);
    }

    static StochasticCare aircraft() {
        Matrix a = matrix("3.958e-5 0 0 0 -5.866 -6.985; 2.116e-4 0 0 5.866 0 -84.66; -0.1158 0 0 6.985 84.66 0;"
                + "0 0 0 1.791e-4 4.303e-3 -5.006e-3; 0 0 0 -5.329e-3 0 -4.259e-2; 0 0 0 -4.769e-3 3.253e-2 -1.791e-4");
        Matrix b = matrix(
                "1.076e-4 0 0 0; 0 0 0 0; 0 0 0 0; 0 7.780e-5 0 7.780e-5; 3.964e-6 0 1.321e-5 0; 0 1.211e-6 0 1.171e-5");
        return withSines(a, b, Matrix.identity(6).times(5000), 2e-4, 3, 0.012, 0.012);
    }

    static StochasticCare quadrotor() {
        Matrix a = matrix(
                "0 -8.208e-4 -1.047e-2 0 -1.234e-4 1.178 0 -9.8 0; 8.208e-4 0 -1.603e-3 1.234e-4 0 2.203e-2 9.8 -5.436e-4 0;"
                        + "1.047e-2 1.603e-3 0 -1.178 -2.203e-2 0 0 0 0.982; 0 0 0 0 7.738e-4 -9.871e-3 0 0 0;"
                        + "0 0 0 -7.738e-4 0 -1.511e-3 0 0 0; 0 0 0 0 0 0 0 0 0; 0 0 0 1 1.386e-8 2.499e-4 2.617e-6 -5.464e-4 0;"
                        + "0 0 0 0 1 0 -9.650e-3 0 0; 0 0 0 0 0 0 0 0 -0.1");
        Matrix b = Matrix.zeros(2, 4)
                .above(Matrix.diagonal(-1, 1 / 0.01466, 1 / 0.01466, 1 / 0.02848))
                .above(Matrix.zeros(3, 4));
        return withSines(a, b, Matrix.diagonal(2000, 2000, 3000, 10, 10, 100, 0, 0, 0), 1, 3, 0.025, 0.01);
    }

    private static Plant twoInputs(Matrix q) {
        return Plant.of(
                Matrix.diagonal(0.9512, 0.9048), matrix("4.877 4.877; -1.1895 3.569"), q, Matrix.diagonal(1.0 / 3, 3));
    }

    private static StochasticCare withSines(Matrix a, Matrix b, Matrix q, double r, int count, double ofA, double ofB) {
        StochasticCare equation =
                StochasticCare.of(a, b, q, Matrix.identity(b.columns()).times(r));
        for (int i = 1; i <= count; i++) {
            equation = equation.withTerms(
                    List.of(sinesLike(a, i).times(ofA * i)),
                    List.of(sinesLike(b, i + 10).times(ofB * i)));
        }
        return equation;
    }

    private static Matrix sinesLike(Matrix like, int seed) {
        Matrix sines = Matrix.generate(
                like.rows(), like.columns(), (i, j) -> Math.sin((i + 1) * (seed + j + 1) + (j + 1) * (j + 1)));
        Matrix ones = Matrix.generate(like.columns(), 1, (_, _) -> 1);
        return sines.times(
                like.abs().times(ones).maxNorm() / sines.abs().times(ones).maxNorm());
    }
}

package org.mateq.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.models.Model;

/** The random diffusion models, against figures from conjugate gradients on the full system in SciPy. */
class GalerkinCasesTest {
    private static final Options EXACT = Options.defaults().withTolerance(1e-12);
    private static final GalerkinSettings ON_CHANGE =
            GalerkinSettings.defaults().withStoppingRule(StoppingRule.CHANGE);

    private record Diffusion(List<SparseMatrix> k, StoredMatrix f, int degree) {
        static Diffusion of(String model, int terms, int degree) {
            return of(model, 15, terms, degree);
        }

        static Diffusion of(String model, int size, int terms, int degree) {
            Map<String, StoredMatrix> variables =
                    Model.named("diffusion-" + model).orElseThrow().build(size);
            List<SparseMatrix> k = IntStream.rangeClosed(0, terms)
                    .mapToObj(i -> variables.get("K" + i).toSparse())
                    .toList();
            return new Diffusion(k, variables.get("f"), degree);
        }

        StochasticGalerkin equation() {
            return StochasticGalerkin.ofDegree(k, f, degree);
        }

        List<SparseMatrix> g() {
            return LegendreChaos.of(k.size() - 1, degree).matrices();
        }

        double energyNorm(Matrix u) {
            List<SparseMatrix> g = g();
            return Math.sqrt(IntStream.range(0, k.size())
                    .mapToDouble(i ->
                            k.get(i).times(u).dot(g.get(i).times(u.adjoint()).adjoint()))
                    .sum());
        }
    }

    private static Matrix dense(GalerkinSolution solution) {
        return solution.left().times(solution.right().adjoint());
    }

    @ParameterizedTest
    @CsvSource({
        "exp1, 0.6702975923, 0.0744989698, 6.47331957e-3",
        "exp2, 0.6801371763, 0.0752736457, 9.00373381e-3",
        "fast, 0.7117196967, 0.0792956815, 7.55476569e-3"
    })
    void hasTheMomentsAtTheCentre(String model, double norm, double mean, double deviation) {
        GalerkinSolution solution = Diffusion.of(model, 5, 3).equation().solve(GalerkinMethod.AUTO, EXACT);
        assertThat(solution.left().norm()).isCloseTo(norm, within(1e-10));
        assertThat(solution.mean().get(112, 0)).isCloseTo(mean, within(1e-10));
        assertThat(Math.sqrt(solution.variance().get(112, 0))).isCloseTo(deviation, within(1e-11));
    }

    @Test
    void agreesWithTheKroneckerSystem() {
        Diffusion small = Diffusion.of("exp1", 3, 2, 2);
        List<SparseMatrix> g = small.g();
        SparseMatrix.Builder kronecker = SparseMatrix.builder(54, 54);
        for (int i = 0; i < g.size(); i++) {
            SparseMatrix k = small.k.get(i);
            g.get(i).forEach((row, column, entry, _) -> kronecker.add(9 * row, 9 * column, k.times(entry)));
        }
        Matrix direct =
                Lu.of(kronecker.build().toDense()).solve(small.f.toDense().above(Matrix.zeros(45, 1)));
        assertThat(direct.norm()).isCloseTo(0.1747926495, within(1e-10));
        assertThat(dense(small.equation().solve(GalerkinMethod.AUTO, EXACT)).toColumnMajor())
                .containsExactly(direct.toColumnMajor(), within(1e-12));
    }

    /** The truncated singular value decomposition has 2.00e-5. */
    @ParameterizedTest
    @CsvSource({
        "STAGE_P, 0.001, 1.98e-5, 1",
        "REDUCED_STAGE_P, 0.001, 1.98e-5, 1",
        "GAUSS_SEIDEL, 0, 1.98e-5, 1",
        "PGD_UPDATE, 0, 2.12e-5, 5",
        "GREEDY, 0, 4.9e-5, 10",
        "RANK_ONE, 0, 6.0e-5, 10"
    })
    void hasTheEnergyErrorAtRankTwenty(GalerkinMethod method, double overlap, double error, double percent) {
        Diffusion problem = Diffusion.of("exp1", 5, 3);
        Matrix exact = dense(problem.equation().solve(GalerkinMethod.AUTO, EXACT));
        StochasticGalerkin capped = problem.equation()
                .withSettings(GalerkinSettings.defaults()
                        .withAlternations(5)
                        .withUpdateInterval(1)
                        .withOverlap(overlap)
                        .withMaxRank(20));
        Matrix last = catchThrowableOfType(NotConvergedException.class, () -> capped.solve(method, EXACT))
                .lastIterate()
                .orElseThrow();
        Matrix u = last.rowRange(0, 225).times(last.rowRange(225, 281).adjoint());
        assertThat(problem.energyNorm(u.minus(exact)) / problem.energyNorm(exact))
                .isCloseTo(error, withinPercentage(percent));
    }

    /** With the paper's misprints, or with solves that start from zero, the first rank would be 70 or more. */
    @ParameterizedTest
    @CsvSource({"1e-6, 23", "1e-9, 45"})
    void theChangeStopsEarlyAndIsNoResidual(double change, int rank) {
        StochasticGalerkin equation = Diffusion.of("fast", 8, 3).equation();
        Options options = Options.defaults().withTolerance(change);
        GalerkinSolution solution = equation.withSettings(ON_CHANGE).solve(GalerkinMethod.REDUCED_STAGE_P, options);
        assertThat(solution.rank()).isLessThanOrEqualTo(rank);
        assertThat(solution.report().residual()).isBetween(5 * change, 55 * change);
        assertThat(solution.report().warnings()).singleElement().asString().contains("not the residual");
        GalerkinSolution checked = equation.solve(GalerkinMethod.REDUCED_STAGE_P, options);
        assertThat(equation.check(checked.left(), checked.right(), options).accepted())
                .isTrue();
    }

    /** All twenty variables move together, towards the corner where the coefficient is negative. */
    @Test
    void exp2TurnsIndefiniteAsTheDegreeGrows() {
        Diffusion problem = Diffusion.of("exp2", 31, 20, 1);
        double[][] diagonals = new double[21][961];
        for (int i = 1; i <= 20; i++) {
            double[] diagonal = diagonals[i];
            problem.k.get(i).forEach((row, column, entry, _) -> diagonal[row] += row == column ? entry : 0);
        }
        int weakest = IntStream.range(0, 961)
                .boxed()
                .max(Comparator.comparingDouble(node -> IntStream.rangeClosed(1, 20)
                        .mapToDouble(i -> Math.abs(diagonals[i][node]))
                        .sum()))
                .orElseThrow();
        SparseMatrix together = problem.k.getFirst().times(0);
        for (int i = 1; i <= 20; i++) {
            together = together.plus(Math.signum(diagonals[i][weakest]), problem.k.get(i));
        }
        List<SparseMatrix> k = List.of(problem.k.getFirst(), together);
        assertThat(StochasticGalerkin.ofDegree(k, problem.f, 1).solve().report().residual())
                .isLessThan(1e-8);
        assertThatThrownBy(StochasticGalerkin.ofDegree(k, problem.f, 8)::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("indefinite");
    }

    @Test
    void eitherOfTwoEqualEigenvaluesMirrorsTheSolution() {
        Diffusion problem = Diffusion.of("exp2", 7, 21, 1);
        List<SparseMatrix> other = new ArrayList<>(problem.k);
        other.remove(20);
        Matrix first = varianceOnTheGrid(problem.k.subList(0, 21), problem.f);
        assertThat(first.minus(varianceOnTheGrid(other, problem.f).adjoint()).norm())
                .isLessThan(1e-9 * first.norm());
        assertThat(first.minus(first.adjoint()).norm()).isGreaterThan(1e-5 * first.norm());
    }

    private static Matrix varianceOnTheGrid(List<SparseMatrix> k, StoredMatrix f) {
        Matrix variance = StochasticGalerkin.ofDegree(k, f, 1)
                .solve(GalerkinMethod.AUTO, EXACT)
                .variance();
        return Matrix.ofColumnMajor(7, 7, variance.toColumnMajor());
    }
}

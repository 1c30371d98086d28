package org.mateq.scalapack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.eigen.BetheSalpeter;
import org.mateq.eigen.BetheSalpeterMethod;
import org.mateq.eigen.BetheSalpeterSolution;
import org.mateq.eigen.MpiJob;
import org.mateq.linalg.Matrix;

/** A program for mpirun, which solves problems with known energies one after another. Its arguments are their orders. */
final class Cases {
    private static final MpiJob CLUSTER = new Scalapack().find();

    private enum Kind {
        REAL,
        COMPLEX,
        CRYSTALLINE
    }

    private Cases() {}

    public static void main(String[] orders) {
        CLUSTER.run(() -> {
            for (Kind kind : Kind.values()) {
                failuresLeaveTheRanksInStep(kind);
                for (String order : orders) {
                    givesTheLocalAnswer(kind, Integer.parseInt(order));
                }
                keepsTinyEnergiesApart(kind);
                for (double scale : new double[] {1e-150, 1, 1e150}) {
                    double[] repeated = sequence(21, j -> scale * (1 + Math.floor(j / 8.0)));
                    assertSolves(kind, repeated, BetheSalpeterMethod.AUTO, 1e-13, 1e-13);
                }
            }
            assertSolves(Kind.REAL, sequence(19, j -> 4 * j), BetheSalpeterMethod.SKEW, 1e-13, 1e-13);
            System.out.println("passed on " + CLUSTER.ranks());
        });
    }

    private static void givesTheLocalAnswer(Kind kind, int n) {
        double[] exact = sequence(n, j -> 4 * j);
        BetheSalpeter problem = withEnergies(kind, exact);
        BetheSalpeterSolution spread = assertSolves(kind, exact, BetheSalpeterMethod.AUTO, 2e-13, 1e-13);
        BetheSalpeterSolution local = problem.solve();
        assertThat(spread.report().method()).isEqualTo(local.report().method());
        assertThat(problem.withMpiJob(CLUSTER).withoutVectors().solve().energies())
                .containsExactly(local.energies(), within(1e-14 * exact[n - 1]));
        // A vector has an arbitrary phase, which X X' does not show.
        Matrix x = spread.x1().above(spread.x2());
        Matrix y = local.x1().above(local.x2());
        Matrix expected = y.scaledColumns(exact).times(y.adjoint());
        assertThat(x.scaledColumns(exact).times(x.adjoint()).minus(expected).norm())
                .isLessThan(1e-13 * expected.norm());
    }

    private static void keepsTinyEnergiesApart(Kind kind) {
        double[] graded = sequence(32, j -> Math.pow(10, -8 + 8 * (j - 1) / 31.0));
        // The bounds of the local solver, whose SVD of real data is accurate to the largest energy only.
        assertSolves(kind, graded, BetheSalpeterMethod.AUTO, 1e-7, kind == Kind.REAL ? 2e-9 : 1e-11);
        // Just short of the spread at which the bidiagonal SVD changes its method.
        assertSolves(kind, sequence(75, j -> Math.pow(990, j / 75.0)), BetheSalpeterMethod.AUTO, 1e-12, 1e-13);
    }

    private static void failuresLeaveTheRanksInStep(Kind kind) {
        BetheSalpeter unstable =
                withEnergies(kind, sequence(11, j -> j == 7 ? -1 : j)).withMpiJob(CLUSTER);
        assertThatThrownBy(unstable::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("not definite");
        assertThatThrownBy(unstable.tammDancoff()::solve)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("does not run on a cluster");
        assertThatThrownBy(() -> unstable.solve(BetheSalpeterMethod.HAMILTONIAN, Options.defaults()))
                .isInstanceOf(BadInputException.class);
        BetheSalpeter stable = withEnergies(kind, sequence(11, j -> j)).withMpiJob(CLUSTER);
        assertThatThrownBy(() -> stable.solve(
                        BetheSalpeterMethod.AUTO, Options.defaults().withTolerance(1e-30)))
                .isInstanceOf(NotConvergedException.class);
    }

    private static BetheSalpeterSolution assertSolves(
            Kind kind, double[] exact, BetheSalpeterMethod method, double accuracy, double orthogonality) {
        BetheSalpeter problem = withEnergies(kind, exact);
        BetheSalpeterSolution solution = problem.withMpiJob(CLUSTER).solve(method, Options.defaults());
        String name = kind + " of order " + exact.length + " from " + exact[0];
        double[] energies = solution.energies();
        for (int k = 0; k < exact.length; k++) {
            assertThat(energies[k] / exact[k]).as(name).isCloseTo(1, within(accuracy));
        }
        Matrix x1 = solution.x1();
        Matrix x2 = solution.x2();
        Matrix residual = problem.a().times(x1).plus(problem.b().times(x2)).minus(x1.scaledColumns(energies));
        Matrix gram = x1.adjoint().times(x1).minus(x2.adjoint().times(x2));
        assertThat(residual.norm() / problem.a().norm()).as(name).isLessThan(orthogonality);
        assertThat(gram.minus(Matrix.identity(exact.length)).maxNorm()).as(name).isLessThan(orthogonality);
        assertThat(solution.report().warnings()).as(name).isEmpty();
        return solution;
    }

    private static BetheSalpeter withEnergies(Kind kind, double[] energies) {
        int n = energies.length;
        Matrix u = Matrix.generate(
                n,
                n,
                (j, k) -> Math.sqrt(2.0 / (n + 1)) * Math.sin((j + 1) * (k + 1) % (2 * n + 2) * Math.PI / (n + 1)));
        if (kind != Kind.REAL) {
            Matrix phases = Matrix.complex(
                    Matrix.diagonal(sequence(n, k -> Math.cos(k * k))),
                    Matrix.diagonal(sequence(n, k -> Math.sin(k * k))));
            u = u.times(phases).times(u);
        }
        Matrix scaled = u.scaledColumns(energies);
        Matrix a = scaled.times(u.adjoint()).times(1.25);
        return kind == Kind.CRYSTALLINE
                ? BetheSalpeter.crystalline(a, a.times(0.6))
                : BetheSalpeter.of(a, scaled.times(u.transposed()).times(0.75));
    }

    private static double[] sequence(int n, IntToDoubleFunction entry) {
        return IntStream.rangeClosed(1, n).mapToDouble(entry).toArray();
    }
}

package org.mateq.models;

import java.util.List;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Periodic leads, each with a grid of energies that covers its lowest bands. */
final class LeadModels {
    private static final double ALONG = 0.5;
    private static final double ACROSS = 0.7;

    private LeadModels() {}

    static List<Model> all() {
        return List.of(
                new Model("ribbon", "a lead of the square lattice, SIZE sites wide", 4, 2_000, LeadModels::ribbon),
                new Model(
                        "impurity",
                        "the ribbon, with one site of energy 1 as the device",
                        1,
                        2_000,
                        LeadModels::impurity),
                new Model(
                        "photonic-crystal",
                        "a row of holes in a dielectric, on SIZE x SIZE points a cell",
                        10,
                        200,
                        LeadModels::photonicCrystal));
    }

    private static Variables ribbon(int width) {
        return new Variables()
                .with("H00", rung(width))
                .with("H01", Matrix.identity(width).times(-1))
                .with("energies", Matrix.generate(401, 1, (k, _) -> (k - 200) / 50.0));
    }

    private static Matrix rung(int width) {
        return Matrix.generate(width, width, (i, j) -> Math.abs(i - j) == 1 ? -1 : 0);
    }

    private static Variables impurity(int width) {
        Matrix site = Matrix.generate(width, width, (i, j) -> i == j && i == width / 2 ? 1 : 0);
        return ribbon(width).with("HD", rung(width).plus(site));
    }

    /** The transverse magnetic mode of Guo, Kuo and Lin's second example, by central differences. */
    private static Variables photonicCrystal(int n) {
        double squared = (double) n * n;
        Complex along = new Complex(-squared, -ALONG * n);
        Complex across = new Complex(-squared, ACROSS * n);
        Complex around = across.times(new Complex(Math.cos(ACROSS), -Math.sin(ACROSS)));
        SparseMatrix.Builder half = SparseMatrix.builder(n * n, n * n);
        SparseMatrix.Builder onward = SparseMatrix.builder(n * n, n * n);
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                int point = j * n + i;
                hop(half, n, point, point, Complex.of(2 * squared + (ALONG * ALONG + ACROSS * ACROSS) / 2));
                hop(half, n, point, j * n + (i + 1) % n, i + 1 < n ? across : around);
                hop(j + 1 < n ? half : onward, n, point, (j + 1) % n * n + i, along);
            }
        }
        SparseMatrix upper = half.build();
        return new Variables()
                .with("H00", upper.plus(1, upper.adjoint()))
                .with("H01", onward.build())
                .with("energies", Matrix.generate(501, 1, (k, _) -> 0.03 * k))
                .with("eta", Matrix.diagonal(1e-8));
    }

    private static void hop(SparseMatrix.Builder matrix, int n, int from, int to, Complex value) {
        Complex scaled = value.times(1 / Math.sqrt(permittivity(n, from) * permittivity(n, to)));
        matrix.add(from, to, scaled.real(), scaled.imaginary());
    }

    /** The hole has the radius 0.3. Grid points lie on its rim, so the test is in whole numbers. */
    private static double permittivity(int n, int point) {
        int x = 2 * (point / n + 1) - n;
        int y = 2 * (point % n + 1) - n;
        return 25 * (x * x + y * y) <= 9 * n * n ? 1 : 10;
    }
}

package org.mateq.green;

import java.util.List;
import java.util.stream.IntStream;
import org.mateq.green.Slices.Tridiagonal;
import org.mateq.internal.Require;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The matrices of a lead, cut into slices once for all energies. */
record Layer(Slices slices, Tridiagonal h00, Tridiagonal s00, Matrix h01, Matrix s01) {

    static Layer of(Periodic lead, boolean sliced) {
        Slices slices = sliced
                ? Slices.of(List.<StoredMatrix>of(lead.h00(), lead.s00()), List.of(lead.h01(), lead.s01()))
                : Slices.whole(lead.order());
        double largest =
                IntStream.range(0, slices.count()).map(slices::size).max().orElse(0);
        Require.memory((100 * largest + 12.0 * lead.order()) * largest, "a lead of order " + lead.order());
        return new Layer(
                slices,
                slices.cut(lead.h00()),
                slices.cut(lead.s00()),
                slices.corner(lead.h01()),
                slices.corner(lead.s01()));
    }

    /** The equation at one energy, on the end slices alone. */
    record Condensed(Condensation interior, Blocks blocks, Blocks slope) {}

    Condensed at(Complex z) {
        Condensation interior = new Condensation(
                slices, (row, column) -> s00.block(row, column).times(z).minus(h00.block(row, column)), s00);
        Matrix backward = s01.adjoint().times(z).minus(h01.adjoint());
        Blocks blocks = interior.blocks(backward, s01.times(z).minus(h01), z.imaginary() == 0);
        return new Condensed(interior, blocks, interior.slope(s01));
    }
}

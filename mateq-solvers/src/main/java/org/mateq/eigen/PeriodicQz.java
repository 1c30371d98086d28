package org.mateq.eigen;

import static org.mateq.internal.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Complex;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Rotation;

/**
 * The eigenvalues of a product, by rotations of its factors. A complex product takes one shift at a time. A real one
 * takes two, so that real eigenvalues stay real and the others come in exact conjugate pairs. The factors should have
 * norms near 1, and those that are inverted must be invertible.
 */
final class PeriodicQz {
    /** An eigenvalue that is slow to come gets one sweep without a shift and one with an odd shift in so many. */
    private static final int CYCLE = 10;

    private final HessenbergProduct product;
    private final Block h;
    private final TriangularFactor[] factors;
    private final int patience;
    private final List<Complex> found = new ArrayList<>();

    /** The unreduced block is from {@code from} up to {@code to}. */
    private int from;

    private int to;

    private PeriodicQz(HessenbergProduct product, int patience) {
        this.product = product;
        this.patience = patience;
        h = product.hessenberg();
        factors = product.factors().toArray(TriangularFactor[]::new);
        to = h.rows();
    }

    /** Overwrites the factors. The patience is the most sweeps that one eigenvalue may take. */
    static List<Complex> eigenvalues(HessenbergProduct product, int patience) {
        return new PeriodicQz(product, patience).run();
    }

    private List<Complex> run() {
        int sweeps = 0;
        while (to > 0) {
            Parallel.stopIfInterrupted();
            split();
            if (to - from == 1 || (to - from == 2 && !h.complex())) {
                found.addAll(to - from == 1 ? List.of(product.window(from, to)[0][0]) : realPair());
                to = from;
                sweeps = 0;
            } else if (++sweeps > patience) {
                throw new Breakdown("the periodic QZ iteration found no eigenvalue in " + patience + " sweeps");
            } else if (hasSingularFactor() || sweeps % CYCLE == CYCLE - 1) {
                sweepWithoutShift();
            } else if (h.complex()) {
                sweepWithOneShift(shift(sweeps));
            } else {
                sweepWithTwoShifts(shift(sweeps));
            }
        }
        return found;
    }

    private void split() {
        for (from = to - 1; from > 0; from--) {
            double neighbours = size(h, from - 1, from - 1) + size(h, from, from);
            if (size(h, from, from - 1) <= EPSILON * Math.max(neighbours, EPSILON)) {
                Rotation.clear(h, from, from - 1);
                return;
            }
        }
    }

    /** A zero on a diagonal stops every bulge, so no shift would get past it. */
    private boolean hasSingularFactor() {
        boolean singular = false;
        for (TriangularFactor factor : factors) {
            Block t = factor.entries();
            for (int k = from; k < to && !factor.inverted(); k++) {
                double neighbours = (k > from ? size(t, k - 1, k) : 0) + (k + 1 < to ? size(t, k, k + 1) : 0);
                if (size(t, k, k) <= EPSILON * neighbours) {
                    Rotation.clear(t, k, k);
                    singular = true;
                }
            }
        }
        return singular;
    }

    /** Iterating in complex arithmetic is more accurate than multiplying the 2 x 2 blocks out. */
    private List<Complex> realPair() {
        List<Complex> pair = eigenvalues(product.complexPart(from, to), patience);
        Complex first = pair.get(0);
        Complex second = pair.get(1).conjugate();
        if (first.minus(second).abs() >= Math.abs(first.imaginary() + second.imaginary())) {
            return List.of(Complex.of(first.real()), Complex.of(second.real()));
        }
        Complex mean = first.plus(second).times(0.5);
        return List.of(mean, mean.conjugate());
    }

    /** The eigenvalue of the last 2 x 2 block of the product that is nearer to its last entry. */
    private Complex shift(int sweeps) {
        Complex[][] m = product.window(Math.max(from, to - 3), to);
        int last = m.length - 1;
        Complex corner = m[last][last];
        if (sweeps % CYCLE == 0) {
            double reach = m[last][last - 1].abs() + (last > 1 ? m[1][0].abs() : 0);
            return corner.plus(new Complex(0.75, 0.66).times(reach));
        }
        Complex halfGap = m[last - 1][last - 1].minus(corner).times(0.5);
        Complex coupling = m[last - 1][last].times(m[last][last - 1]);
        Complex root = Eigenvalues.squareRoot(halfGap.times(halfGap).plus(coupling));
        boolean aligned = root.times(halfGap.conjugate()).real() >= 0;
        Complex far = aligned ? halfGap.plus(root) : halfGap.minus(root);
        return far.abs() == 0 ? corner : corner.minus(coupling.dividedBy(far));
    }

    private void sweepWithOneShift(Complex shift) {
        Complex[][] m = product.window(from, from + 2);
        Complex top = m[0][0].minus(shift);
        transform(Rotation.of(top.real(), top.imaginary(), m[1][0].real(), m[1][0].imaginary()), from, from);
        for (int k = from + 1; k < to - 1; k++) {
            chase(k, k - 1);
        }
    }

    /** The second shift is the conjugate of the first. */
    private void sweepWithTwoShifts(Complex shift) {
        Complex[][] m = product.window(from, from + 3);
        Complex first = m[0][0].minus(shift);
        double below = m[1][0].real();
        double x = first.times(first.conjugate()).real() + m[0][1].real() * below;
        double y = below * (first.real() + m[1][1].real() - shift.real());
        double z = below * m[2][1].real();
        Rotation lower = Rotation.of(y, z);
        transform(lower, from + 1, from);
        transform(Rotation.of(x, lower.c() * y + lower.s() * z), from, from);
        for (int k = from + 1; k < to - 1; k++) {
            if (k + 2 < to) {
                chase(k + 1, k - 1);
            }
            chase(k, k - 1);
        }
    }

    /** Splits the block at a singular factor, and moves a grading from the triangles to where it can be seen. */
    private void sweepWithoutShift() {
        Rotation[] rotations = new Rotation[to - 1];
        for (int k = from; k < to - 1; k++) {
            rotations[k] = Rotation.clearingRow(h, k, k + 1, k);
            rotations[k].rotateRows(h, k, k + 1, k, to);
            Rotation.clear(h, k + 1, k);
        }
        for (int k = from; k < to - 1; k++) {
            passRound(rotations[k], k);
        }
    }

    /** Clears the bulge in row k + 1 of that column. */
    private void chase(int k, int column) {
        transform(Rotation.clearingRow(h, k, k + 1, column), k, column);
        Rotation.clear(h, k + 1, column);
    }

    /** Turns the product M into {@code G M G'}. */
    private void transform(Rotation g, int k, int firstColumn) {
        g.rotateRows(h, k, k + 1, firstColumn, to);
        passRound(g, k);
    }

    private void passRound(Rotation g, int k) {
        Rotation passed = g;
        for (int i = factors.length - 1; i >= 0; i--) {
            passed = factors[i].passLeftwards(passed, k, from, to);
        }
        passed.rotateColumns(h, k, k + 1, from, Math.min(to, k + 4));
    }

    private static double size(Block block, int row, int column) {
        return Math.abs(block.real(row, column)) + Math.abs(block.imaginary(row, column));
    }
}

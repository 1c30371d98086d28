package org.mateq.switched;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.system.ExplicitSystem;
import org.mateq.internal.system.Part;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Factorization;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code E x' = Aj x + Bj u, y = Cj x}, where the mode j switches in time. The matrices are real, every Aj is stable,
 * and modes are counted from 0.
 */
public final class SwitchedSystem {
    private final List<Mode> modes;

    private SwitchedSystem(List<Mode> modes) {
        this.modes = modes;
    }

    /** The system with these modes, which may have mass matrices. Those that differ between modes cost dense memory. */
    public static SwitchedSystem of(List<LinearSystem> modes) {
        for (LinearSystem mode : modes) {
            if (Part.requireOnly(mode, "a switched system", Part.MASS).d().norm() > 0) {
                throw new BadInputException("a switched system cannot take the feedthrough D");
            }
        }
        SwitchedSystem plain = of(
                modes.stream().map(LinearSystem::a).toList(),
                modes.stream().map(LinearSystem::b).toList(),
                modes.stream().map(LinearSystem::c).toList());
        StoredMatrix e = modes.getFirst().e();
        if (modes.stream().allMatch(mode -> mode.e().toSparse().equals(e.toSparse()))) {
            return plain.withMass(e);
        }
        return new SwitchedSystem(modes.stream().map(SwitchedSystem::explicit).toList());
    }

    private static Mode explicit(LinearSystem mode) {
        RequireReal.matrix("E", mode.e());
        ExplicitSystem form = new ExplicitSystem(mode, "switched system");
        return new Mode(form.a(), form.inputs(mode.b()), mode.c().toDense());
    }

    private SwitchedSystem withMass(StoredMatrix e) {
        if (Entries.isIdentity(e)) {
            return this;
        }
        try {
            var _ = Factorization.of(RequireReal.matrix("E", e));
        } catch (ArithmeticException singular) {
            throw new BadInputException("E is singular, but a switched system needs an invertible one");
        }
        return new SwitchedSystem(modes.stream()
                .map(mode -> new Mode(mode.a(), e, mode.b(), mode.c()))
                .toList());
    }

    /** The system with an A, a B and a C for each mode. */
    public static SwitchedSystem of(
            List<? extends StoredMatrix> a, List<? extends StoredMatrix> b, List<? extends StoredMatrix> c) {
        if (a.isEmpty() || b.size() != a.size() || c.size() != a.size()) {
            throw new BadInputException("each mode needs its own matrices A1, B1, C1, A2 and so on, but there are "
                    + a.size() + " of A, " + b.size() + " of B and " + c.size() + " of C");
        }
        Require.square("A1", a.getFirst());
        Require.rowsLike("B1", b.getFirst(), "A1", a.getFirst());
        Require.columnsLike("C1", c.getFirst(), "A1", a.getFirst());
        return new SwitchedSystem(IntStream.range(0, a.size())
                .mapToObj(j -> new Mode(
                        member("A", a, j),
                        member("B", b, j).toDense(),
                        member("C", c, j).toDense()))
                .toList());
    }

    private static StoredMatrix member(String letter, List<? extends StoredMatrix> matrices, int j) {
        String name = letter + (j + 1);
        Require.shapeLike(name, matrices.get(j), letter + 1, matrices.getFirst());
        return RequireReal.matrix(name, matrices.get(j));
    }

    /** Balances piecewise, without a safeguard. */
    public SwitchedBalancing balance() {
        return balance(Options.defaults());
    }

    /** The same under these options. */
    public SwitchedBalancing balance(Options options) {
        return balance(SwitchedMethod.AUTO, Safeguard.NONE, options);
    }

    /**
     * Solves for the Gramians, to the tolerance of the options, and balances them.
     *
     * @throws NoSolutionException if a mode is not stable
     */
    public SwitchedBalancing balance(SwitchedMethod method, Safeguard safeguard, Options options) {
        return Monitor.run(options, monitor -> {
            monitor.begin(Monitor.nameOf(method == SwitchedMethod.AUTO ? SwitchedMethod.PIECEWISE : method));
            List<Mode> scaled = scaledFor(safeguard);
            for (int j = 0; j < scaled.size(); j++) {
                Optional<Complex> pole = scaled.get(j).unstablePole(monitor);
                if (pole.isPresent()) {
                    String finding = "A" + (j + 1) + " has the eigenvalue " + pole.get();
                    boolean merelySlow = pole.get().real() < 0
                            && pole.get().imaginary() == 0
                            && LargePencil.of(LinearSystem.of(scaled.get(j).a()))
                                    .hasInvertibleA();
                    throw merelySlow
                            ? monitor.notConverged(
                                    finding + ", too slow beside its largest for double precision", null, Double.NaN)
                            : new NoSolutionException(finding + " and so is not stable, as every mode must be");
                }
            }
            SwitchedGramians reach = new SwitchedGramians(scaled, safeguard, options, monitor);
            SwitchedGramians sight =
                    new SwitchedGramians(scaled.stream().map(Mode::dual).toList(), safeguard, options, monitor);
            return SwitchedBalancing.of(scaled, method, reach, sight, monitor);
        });
    }

    /** The modes in units that suit them all. Balanced coordinates do not depend on these, so there is no way back. */
    private List<Mode> scaledFor(Safeguard safeguard) {
        SparseMatrix.Builder links =
                SparseMatrix.builder(modes.getFirst().order(), modes.getFirst().order());
        modes.forEach(mode -> mode.a().forEach((i, j, value, _) -> links.add(i, j, Math.abs(value))));
        Units units = Units.of(
                        TimeDomain.CONTINUOUS, links.build(), modes.getFirst().e())
                .reachedBy(Matrix.sideBySide(modes.stream().map(Mode::b).toList()))
                .seenBy(modes.stream().map(Mode::c).reduce(Matrix::above).orElseThrow())
                .find();
        if (units.spread() == 1) {
            return modes;
        }
        List<Mode> scaled = modes.stream().map(mode -> mode.in(units)).toList();
        if (safeguard != Safeguard.SHIFT) {
            return scaled;
        }
        // What the shift needs depends on the units, and may hold in the user's alone.
        Require.denseMemory(modes.getFirst().a(), "shifted Gramian");
        return scaled.stream().allMatch(mode -> mode.growth() < 0 && mode.dual().growth() < 0) ? scaled : modes;
    }
}

package org.mateq.opencl;

import java.util.Arrays;
import java.util.List;
import org.jocl.Pointer;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;
import org.mateq.internal.LejaEngine;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Compressed;

/** The Leja recurrence with S, W and Y in the memory of a device; {@code leja.cl} gives their layout. */
final class ResidentLoop implements LejaEngine.Loop {
    private static final int QUAD = 4;

    /** A work group adds up the squares of so many quads. */
    private static final int STRETCH = 1024;

    private final Session session;
    private final cl_kernel begin;
    private final cl_kernel advance;
    private final cl_kernel squares;
    private final int order;
    private final cl_mem starts;
    private final cl_mem indices;
    private final cl_mem values;
    private Blocks blocks;
    private int columns;
    private int quads;

    /** About the norm of W, which is divided out so that its squares neither overflow nor vanish. */
    private double size = 1;

    /** Room for so many quads in a row. */
    private record Blocks(int quads, cl_mem term, cl_mem next, cl_mem sum, cl_mem totals) {}

    ResidentLoop(Session session, SparseMatrix transpose) {
        this.session = session;
        cl_program program = session.build("leja.cl");
        begin = session.kernel(program, "begin");
        advance = session.kernel(program, "advance");
        squares = session.kernel(program, "squares");
        Compressed rows = Storage.view(transpose);
        order = rows.columns();
        starts = session.copyOf(Pointer.to(rows.starts()), (order + 1L) * Integer.BYTES);
        indices = session.copyOf(Pointer.to(rows.indices()), (long) rows.size() * Integer.BYTES);
        values = session.copyOf(Pointer.to(rows.values()), (long) rows.size() * Double.BYTES);
        blocks = allocate(1);
    }

    private Blocks allocate(int width) {
        long bytes = (long) order * width * QUAD * Double.BYTES;
        long totals = Math.ceilDiv((long) order * width, STRETCH) * Double.BYTES;
        return new Blocks(
                width,
                session.allocate(bytes),
                session.allocate(bytes),
                session.allocate(bytes),
                session.allocate(totals));
    }

    @Override
    public void upload(Matrix block) {
        columns = block.columns();
        quads = Math.ceilDiv(columns, QUAD);
        if (quads > blocks.quads) {
            List.of(blocks.term, blocks.next, blocks.sum, blocks.totals).forEach(session::free);
            blocks = allocate(quads);
        }
        Block rows = Block.zeros(QUAD * quads, order, false);
        rows.rows(0, columns).assign(Storage.view(block.adjoint()));
        session.write(blocks.sum, Pointer.to(rows.data()), (long) rows.data().length * Double.BYTES);
        remember(block.norm());
    }

    @Override
    public void begin(double coefficient) {
        session.launch(begin, Math.ceilDiv(count(), session.group()), count(), coefficient, blocks.term, blocks.sum);
    }

    @Override
    public void advance(double node, double coefficient) {
        int groups = Math.ceilDiv(count(), session.group());
        session.launch(
                advance,
                groups,
                count(),
                quads,
                node,
                coefficient,
                starts,
                indices,
                values,
                blocks.term,
                blocks.next,
                blocks.sum);
        blocks = new Blocks(blocks.quads, blocks.next, blocks.term, blocks.sum, blocks.totals);
    }

    @Override
    public double termNorm() {
        int groups = Math.ceilDiv(count(), STRETCH);
        session.launch(squares, groups, count(), STRETCH, 1 / size, blocks.term, blocks.totals);
        double norm = size
                * Math.sqrt(Arrays.stream(session.read(blocks.totals, groups)).sum());
        remember(norm);
        return norm;
    }

    @Override
    public Matrix download() {
        Block rows = Block.of(session.read(blocks.sum, QUAD * count()), QUAD * quads, order, false);
        return Storage.adopt(rows).rowRange(0, columns).adjoint();
    }

    @Override
    public void close() {
        session.close();
    }

    private int count() {
        return order * quads;
    }

    private void remember(double norm) {
        if (norm >= Double.MIN_NORMAL && Double.isFinite(norm)) {
            size = norm;
        }
    }
}

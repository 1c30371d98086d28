package org.mateq.differential;

import org.mateq.internal.LejaEngine;
import org.mateq.linalg.Matrix;

/** The recurrence on a device, which takes all columns at once and keeps them from one substep to the next. */
record DeviceKernel(LejaEngine.Loop loop) implements NewtonKernel, NewtonKernel.Recurrence {

    @Override
    public int width() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Recurrence start(Matrix panel, double coefficient) {
        loop.upload(panel);
        return restart(this, coefficient);
    }

    @Override
    public Recurrence restart(Recurrence finished, double coefficient) {
        loop.begin(coefficient);
        return this;
    }

    @Override
    public void advance(double node, double coefficient) {
        loop.advance(node, coefficient);
    }

    @Override
    public double termNorm() {
        return loop.termNorm();
    }

    @Override
    public Matrix sum() {
        return loop.download();
    }

    @Override
    public void release() {
        loop.close();
    }
}

package org.mateq.scalapack;

import org.mateq.eigen.MpiJob;

/** Finds the MPI job of which this process is a rank. */
public final class Scalapack implements MpiJob.Provider {

    /** A provider, which does not start MPI until it is used. */
    public Scalapack() {}

    @Override
    public MpiJob find() {
        return Job.joined();
    }
}

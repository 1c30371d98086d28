package org.mateq.scalapack;

import org.mateq.eigen.Cluster;

/** Finds the MPI job of which this process is a rank. */
public final class Scalapack implements Cluster.Finder {

    /** A finder, which does not start MPI until it is used. */
    public Scalapack() {}

    @Override
    public Cluster find() {
        return Job.joined();
    }
}

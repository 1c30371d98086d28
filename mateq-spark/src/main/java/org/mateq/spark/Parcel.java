package org.mateq.spark;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mateq.Cluster;

/** A job as it is broadcast. An executor keeps one parcel for all its tasks, and with it what was prepared. */
final class Parcel implements Serializable {
    private final byte[] job;
    private transient @Nullable IntFunction<?> worker;

    Parcel(Cluster.Job<?> job) {
        this.job = Encoding.encode(job);
    }

    synchronized IntFunction<?> worker() {
        if (worker == null) {
            worker = ((Cluster.Job<?>) Encoding.decode(job)).prepare();
        }
        return worker;
    }
}

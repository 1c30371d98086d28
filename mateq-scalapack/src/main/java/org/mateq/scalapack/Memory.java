package org.mateq.scalapack;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.mateq.BadInputException;

/**
 * Refuses a problem that does not fit, before any rank is killed for it. The work arrays lie outside the heap, and each
 * Java takes the machine's memory for its own, so neither limit would be noticed otherwise.
 */
final class Memory {
    /** Rank 0 keeps so many matrices of the order of A while the ranks work: the input twice, and the answer. */
    private static final int LEADER_MATRICES = 6;

    /** ScaLAPACK counts in 32 bits, and its longest work array holds 8 matrices of order n. */
    private static final double LARGEST_SHARE = Integer.MAX_VALUE / 8.5;

    private Memory() {}

    static void require(Grid grid, Order order) {
        if (grid.largestShare(order.n()) > LARGEST_SHARE) {
            throw refusal("order " + order.n() + " is too large for the 32-bit indices of ScaLAPACK; use more ranks");
        }
        double needed = grid.largestShare(order.n()) * order.workingMatrices() * Double.BYTES;
        double[] limits = new double[grid.ranks()];
        limits[grid.rank()] = limit(grid, order);
        grid.sum(limits);
        for (int rank = 0; rank < limits.length; rank++) {
            if (needed > limits[rank]) {
                throw refusal(String.format(
                        Locale.ROOT,
                        "each rank needs about %,.0f MB of memory for order %d, but rank %d may use only %,.0f MB",
                        needed / 1e6,
                        order.n(),
                        rank,
                        limits[rank] / 1e6));
            }
        }
    }

    /** Java's own limit, or an equal share of the machine if that is less. */
    private static double limit(Grid grid, Order order) {
        double machine = (double)
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        double held =
                grid.isLeader() ? 1.0 * LEADER_MATRICES * order.width() * order.n() * order.n() * Double.BYTES : 0;
        int neighbours = Integer.parseInt(System.getenv().getOrDefault("OMPI_COMM_WORLD_LOCAL_SIZE", "1"));
        return Math.min((double) Runtime.getRuntime().maxMemory(), Math.max(0, machine - held) / neighbours);
    }

    private static SharedFailure refusal(String cause) {
        return new SharedFailure(new BadInputException(cause));
    }
}

package org.mateq.internal.units;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Vectors;

/**
 * A group of states that act on each other, but not back on the rest, has a unit that balancing cannot find. If little
 * flows into it, its states are small; so it is measured in a unit that makes the inflow as large as its own rates.
 */
final class WeakGroups {
    /** An inflow within this share of the wanted one is left alone, or a long chain would be scaled exponentially. */
    private static final double WEAK = 0x1p-6;

    /** Column j lists the states on which state j acts. */
    private final Compressed outgoing;

    private final Compressed incoming;
    private final List<int[]> groups;
    private final int[] groupOf;
    private final double[] d;
    private final double leastRate;
    private final double usualRate;

    private WeakGroups(Compressed outgoing, double leastRate, double usualRate) {
        this.outgoing = outgoing;
        this.leastRate = leastRate;
        this.usualRate = usualRate;
        incoming = outgoing.transposed();
        groups = StrongComponents.of(outgoing, incoming);
        groupOf = new int[outgoing.columns()];
        for (int k = 0; k < groups.size(); k++) {
            for (int state : groups.get(k)) {
                groupOf[state] = k;
            }
        }
        d = Vectors.ones(groupOf.length);
    }

    /** The further factors for a balanced system. */
    static double[] factors(Moduli links, double[] inputs, double[] outputs, double leastRate, double usualRate) {
        WeakGroups search = new WeakGroups(Storage.view(links.matrix().toSparse()), leastRate, usualRate);
        if (search.groups.size() > 1) {
            search.lift(asRates(inputs, usualRate), asRates(outputs, usualRate));
        }
        return search.d;
    }

    private static double[] asRates(double[] border, double rate) {
        double largest = Vectors.largest(border);
        return Units.each(border.length, i -> largest > 0 ? rate * (border[i] / largest) : 0);
    }

    private void lift(double[] inputs, double[] outputs) {
        boolean reached = Vectors.largest(inputs) > 0;
        boolean seen = Vectors.largest(outputs) > 0;
        for (int[] group : reached ? groups : List.<int[]>of()) {
            scale(group, 1 / shortfall(group, inflow(group, inputs), seen ? outflow(group, outputs) : 0));
        }
        for (int[] group : seen ? groups.reversed() : List.<int[]>of()) {
            scale(group, shortfall(group, outflow(group, outputs), reached ? inflow(group, inputs) : 0));
        }
    }

    /** By how much a flow should grow: up to the group's own rate, or until it meets the flow on the other side. */
    private double shortfall(int[] group, double flow, double opposite) {
        double rate = rateOf(group);
        double wanted = opposite > 0 ? Math.min(rate, Math.sqrt(flow) * Math.sqrt(opposite)) : rate;
        return flow > 0 && flow < WEAK * wanted ? wanted / flow : 1;
    }

    private void scale(int[] group, double factor) {
        for (int state : group) {
            d[state] = Math.clamp(d[state] * factor, 0x1p-100, 0x1p100);
        }
    }

    private double inflow(int[] group, double[] inputs) {
        return largest(group, i -> Math.max(inputs[i], link(incoming, i, false, j -> d[j])) / d[i]);
    }

    private double outflow(int[] group, double[] outputs) {
        return largest(group, i -> Math.max(outputs[i], link(outgoing, i, false, j -> 1 / d[j])) * d[i]);
    }

    private double rateOf(int[] group) {
        double rate = Math.max(leastRate, largest(group, i -> link(outgoing, i, true, _ -> 1)));
        return rate > 0 ? Math.min(rate, usualRate) : usualRate;
    }

    private static double largest(int[] group, IntToDoubleFunction size) {
        return Arrays.stream(group).mapToDouble(size).max().orElseThrow();
    }

    /** The strongest weighted link of a state, within its group or else across. */
    private double link(Compressed links, int state, boolean within, IntToDoubleFunction weight) {
        double strongest = 0;
        for (int k = links.starts()[state]; k < links.starts()[state + 1]; k++) {
            int other = links.indices()[k];
            if ((groupOf[other] == groupOf[state]) == within) {
                strongest = Math.max(strongest, links.real(k) * weight.applyAsDouble(other));
            }
        }
        return strongest;
    }
}

package dev.lifefit.core.search;

import dev.lifefit.core.optimize.Peak;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** Finds a landscape's summits: short climbs from many starts, then longer ones for those that lead. */
final class Explorer {
    private static final double ROUGH = 1e-5;
    private static final int FIRST_ITERATIONS = 14;
    private static final int LATER_ITERATIONS = 30;
    /** A climb that is still going after this many is left to the verdict, which can follow a ridge in strides. */
    private static final int MOST_ITERATIONS = 130;
    /** Summits closer in height than this are taken for one. */
    private static final double SAME = 1e-3;
    /** Standard errors all below this, in search coordinates, mark a sharp peak. */
    private static final double SHARP = 0.4;

    private final Landscape full;
    private final Landscape landscape;
    private final Starts starts;
    private final Effort effort;
    private final int familyFree;
    private final PriorityQueue<Summit> open = new PriorityQueue<>(Summit.HIGHEST_FIRST);
    private boolean allSharp = true;

    Explorer(GroupSearch search, Landscape full, Effort effort) {
        this.full = full;
        this.landscape = full.sketch();
        this.starts = new Starts(search, landscape);
        this.effort = effort;
        int count = 0;
        for (int k = 0; k < full.size(); k++) {
            count += full.parameter(k) != null ? 1 : 0;
        }
        this.familyFree = count;
    }

    /** The summits of the full landscape, highest first, without spikes. */
    List<Summit> explore() {
        starts.informed().forEach(this::begin);
        int climbs = familyFree <= 2 ? 2 : familyFree == 3 ? 9 : familyFree == 4 ? 18 : 30;
        if (familyFree > 3 || !isEasy()) {
            starts.spread(8 * climbs, climbs).forEach(this::begin);
            starts.extremes().forEach(this::begin);
        }
        List<Summit> summits = finishLeaders(familyFree <= 3 ? 3 : 2 * familyFree - 3);
        summits.addAll(starts.limits());
        if (landscape != full) {
            summits.replaceAll(summit -> new Summit(summit.point, full.at(summit.point), false, summit.iterations));
            summits.removeIf(summit -> !Double.isFinite(summit.height));
        }
        summits.sort(Summit.HIGHEST_FIRST);
        return summits;
    }

    private void begin(double[] start) {
        Peak peak = landscape.climb(start, Math.min(FIRST_ITERATIONS, effort.iterations()), ROUGH);
        allSharp &= peak.converged() && isSharp(peak);
        if (Double.isFinite(peak.value())) {
            open.add(Summit.of(peak, 0));
        }
    }

    private boolean isSharp(Peak peak) {
        double[][] covariance = peak.covariance();
        boolean sharp = covariance != null && !landscape.isOnEdge(peak.point());
        for (int k = 0; covariance != null && k < covariance.length; k++) {
            sharp &= covariance[k][k] < SHARP * SHARP;
        }
        return sharp;
    }

    /** Whether every informed start has run up one sharp peak, so that more starts would only repeat it. */
    private boolean isEasy() {
        double top = open.isEmpty() ? Double.NaN : open.element().height;
        return allSharp && open.size() >= familyFree && open.stream().allMatch(summit -> top - summit.height < SAME);
    }

    /** Climbs on from the highest point so far, until that many different summits are done. */
    private List<Summit> finishLeaders(int wanted) {
        List<Summit> done = new ArrayList<>();
        int limit = Math.min(MOST_ITERATIONS, effort.iterations());
        int distinct = 0;
        while (!open.isEmpty() && distinct < wanted) {
            Summit summit = open.remove();
            if (Spikes.isSpike(landscape, summit.point)) {
                continue;
            }
            if (!summit.converged && summit.iterations < limit) {
                Peak peak = landscape.climb(summit.point, Math.min(LATER_ITERATIONS, limit - summit.iterations), ROUGH);
                boolean stuck = peak.end() == Peak.End.STALLED;
                open.add(Summit.of(peak, stuck ? Math.max(summit.iterations, limit) : summit.iterations));
                continue;
            }
            distinct += done.stream().noneMatch(other -> Math.abs(other.height - summit.height) < SAME) ? 1 : 0;
            done.add(summit);
        }
        return done;
    }
}

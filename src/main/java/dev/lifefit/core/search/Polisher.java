package dev.lifefit.core.search;

import dev.lifefit.core.fit.ComponentOrder;
import dev.lifefit.core.optimize.Newton;
import dev.lifefit.core.optimize.Peak;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one summit to its top, by careful climbs and by walks along its ridges. A spike has no top. */
final class Polisher {
    static final int ITERATIONS_PER_ROUND = 150;

    private static final int MOST_ROUNDS = 12;
    /** An edge that is no more than this many levels higher ends the walks. */
    private static final double NEARLY_LEVEL = 100;

    /** A polished point, with the derivatives of the climb that led to it. */
    record Top(Peak peak, Summit summit) {
        double height() {
            return summit.height;
        }

        boolean stoppedShort() {
            return peak.end() == Peak.End.ITERATION_LIMIT;
        }
    }

    private final Landscape landscape;
    private final Effort effort;
    private final ComponentOrder order;
    /** How deep a dip the walks cross. */
    private final double depth;

    Polisher(Landscape landscape, Effort effort, double depth) {
        this.landscape = landscape;
        this.effort = effort;
        this.order = new ComponentOrder(landscape.model());
        this.depth = depth;
    }

    /** Higher, or level and on an edge: a maximum that an edge equals is no interior maximum. */
    boolean beats(Summit challenger, Summit holder) {
        double margin = Landscape.levelAt(holder.height);
        boolean gainsEdge = landscape.isOnEdge(challenger.point) && !landscape.isOnEdge(holder.point);
        return challenger.height > holder.height + (gainsEdge ? -margin : margin);
    }

    /** A careful climb, and another if it took a mixture's components past each other; null if it ends on a spike. */
    @Nullable
    Top polish(Summit start) {
        Top top = climb(start);
        // On an edge one component is idle as a rule, and its median means nothing.
        if (top == null || landscape.isOnEdge(top.summit.point)) {
            return top;
        }
        return order.holds(landscape.values(top.summit.point)) ? top : climb(top.summit);
    }

    private @Nullable Top climb(Summit start) {
        int allowed = effort.isLimited() ? Math.max(0, effort.iterations() - start.iterations) : ITERATIONS_PER_ROUND;
        double[] point = inOrder(start.point);
        Peak peak = landscape.climb(point, allowed, Newton.TIGHT);
        Summit summit = Summit.of(peak, start.iterations);
        // Rounding can lead a climb off a level edge; it has then found nothing inside.
        if (landscape.isOnEdge(point) && !landscape.isOnEdge(summit.point) && beats(start, summit)) {
            summit = new Summit(point, start.height, true, summit.iterations);
        }
        return !Double.isFinite(summit.height) || Spikes.isSpike(landscape, summit.point)
                ? null
                : new Top(peak, summit);
    }

    private double[] inOrder(double[] point) {
        double[] values = landscape.values(point);
        return order.holds(values) ? point : landscape.point(order.arranged(values));
    }

    /** Climbs and walks in turn until neither gets anywhere; null if that ends on a spike. */
    @Nullable
    Top settle(Summit start) {
        Top top = polish(start);
        for (int round = 0; top != null && round < MOST_ROUNDS; round++) {
            if (effort.isLimited() && top.stoppedShort()) {
                return top;
            }
            Top walked = afterWalks(top);
            if (walked != null && isLevelEdge(walked, top)) {
                return walked;
            }
            if (walked == null && !canClimbOn(top)) {
                return top;
            }
            top = walked != null ? walked : polish(top.summit);
        }
        return top;
    }

    private boolean isLevelEdge(Top walked, Top from) {
        return walked.height() <= from.height() + NEARLY_LEVEL * Landscape.levelAt(from.height())
                && landscape.isOnEdge(walked.summit.point);
    }

    private boolean canClimbOn(Top top) {
        return top.stoppedShort() && top.summit.iterations < effort.iterations();
    }

    /** The best top that a walk leads to; null if none beats this one. */
    private @Nullable Top afterWalks(Top top) {
        List<Summit> found = RidgeWalk.from(landscape, top.peak, depth, false);
        Top best = bestOf(found, top);
        // The walk that looked so promising may have led to a spike.
        boolean cutShort = !found.isEmpty() && found.get(0).height > top.height() + RidgeWalk.CLEARLY;
        return best == null && cutShort ? bestOf(RidgeWalk.from(landscape, top.peak, depth, true), top) : best;
    }

    private @Nullable Top bestOf(List<Summit> found, Top top) {
        Top best = null;
        for (Summit summit : found) {
            Summit holder = best == null ? top.summit : best.summit;
            if (beats(summit, holder) && !Spikes.isSpike(landscape, summit.point)) {
                Top next = polish(new Summit(summit.point, summit.height, summit.converged, top.summit.iterations));
                best = next != null && beats(next.summit, holder) ? next : best;
            }
        }
        return best;
    }
}

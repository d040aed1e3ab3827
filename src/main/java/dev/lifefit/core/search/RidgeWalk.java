package dev.lifefit.core.search;

import dev.lifefit.core.family.Parameter;
import dev.lifefit.core.optimize.Peak;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows the profile likelihood away from a summit along each poorly determined parameter. Derivatives cannot tell a
 * maximum from a ridge that rises by 1e-6 all the way to an edge; walking it can, and finds summits beyond a dip too.
 */
final class RidgeWalk {
    /** A shape with a standard error above this, in search coordinates, is walked. */
    private static final double LOOSE_SHAPE = 0.7;

    private static final double LOOSE_SCALE = 3;
    private static final double FIRST_STRIDE = 0.5;
    private static final double LONGEST_STRIDE = 4;
    private static final double SHORTEST_STRIDE = 0.05;
    static final double CLEARLY = 1e-3;
    private static final int MOST_STRIDES = 40;
    private static final int ITERATIONS_PER_STRIDE = 25;

    private final Landscape landscape;
    private final Peak peak;
    private final double depth;
    private final double level;
    private final List<Summit> found = new ArrayList<>();

    private RidgeWalk(Landscape landscape, Peak peak, double depth) {
        this.landscape = landscape;
        this.peak = peak;
        this.level = Landscape.levelAt(peak.value());
        this.depth = Math.max(depth, 10 * level);
    }

    /**
     * The points worth a look, highest first: those above the peak, and those level with it on an edge.
     *
     * @param depth how far below the peak a walk may go before it gives up
     * @param thorough whether to take the other walks even after one has led clearly higher
     */
    static List<Summit> from(Landscape landscape, Peak peak, double depth, boolean thorough) {
        RidgeWalk walk = new RidgeWalk(landscape, peak, depth);
        double[] point = peak.point();
        double[][] covariance = peak.converged() ? peak.covariance() : null;
        for (int k = 0; k < point.length; k++) {
            Parameter parameter = landscape.parameter(k);
            boolean timed = parameter != null
                    && parameter.hasTimeUnit()
                    && landscape.coordinates().closingSide(k) == 0;
            double loose = timed ? LOOSE_SCALE : LOOSE_SHAPE;
            if (covariance == null || covariance[k][k] > loose * loose) {
                for (int side = -1; side <= 1; side += 2) {
                    // On an edge already, only the way back in is news.
                    boolean useful = !landscape.isOnEdge(point) || depth > 0 || !peak.converged();
                    if (landscape.side(point, k) != side && useful && walk.walk(k, side) && !thorough) {
                        walk.found.sort(Summit.HIGHEST_FIRST);
                        return walk.found;
                    }
                }
            }
        }
        walk.found.sort(Summit.HIGHEST_FIRST);
        return walk.found;
    }

    /** Walks one way along one coordinate; true if it got so much higher that the other walks are moot. */
    private boolean walk(int k, int side) {
        Summit here = Summit.of(peak, 0);
        Summit best = here;
        double[] direction = peak.ridgeAlong(k);
        double stride = FIRST_STRIDE;
        for (int count = 0; count < MOST_STRIDES && stride >= SHORTEST_STRIDE; count++) {
            Summit next = stride(here, k, direction, side * stride);
            if (!(next.height > peak.value() - depth)) {
                // A long stride may have left the ridge; a short one that converged lower has found it falling.
                if (next.converged && stride <= FIRST_STRIDE) {
                    break;
                }
                stride /= 4;
                if (next.converged && here.height < peak.value() - depth / 4) {
                    break;
                }
                continue;
            }
            for (int i = 0; i < direction.length; i++) {
                direction[i] = (next.point[i] - here.point[i]) / (next.point[k] - here.point[k]);
            }
            here = next;
            best = here.height > best.height ? here : best;
            if (landscape.isOnEdge(here.point) && here.height >= peak.value() - level) {
                found.add(here);
            }
            if (landscape.side(here.point, k) == side) {
                break;
            }
            stride = Math.min(LONGEST_STRIDE, stride * (here.converged ? 2 : 1));
        }
        if (best.height > peak.value() + level) {
            found.add(best);
        }
        return best.height > peak.value() + CLEARLY;
    }

    private Summit stride(Summit from, int k, double[] direction, double length) {
        double[] straight = from.point.clone();
        straight[k] += length;
        double taken = landscape.clamp(straight)[k] - from.point[k];
        double[] along = from.point.clone();
        for (int i = 0; i < along.length; i++) {
            along[i] = i == k ? straight[k] : along[i] + taken * direction[i];
        }
        landscape.clamp(along);
        double[] start = landscape.at(along) >= landscape.at(straight) ? along : straight;
        // Full precision matters only where the walk is level with the peak.
        boolean close = from.height > peak.value() - CLEARLY;
        return landscape.climbHolding(k, start, ITERATIONS_PER_STRIDE, close ? 1e-9 : 1e-4);
    }
}

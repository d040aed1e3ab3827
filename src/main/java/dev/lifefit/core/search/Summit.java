package dev.lifefit.core.search;

import dev.lifefit.core.optimize.Peak;
import java.util.Comparator;

/** A point of a landscape that a search has reached. */
final class Summit {
    static final Comparator<Summit> HIGHEST_FIRST = Comparator.comparingDouble(summit -> -summit.height);

    final double[] point;
    final double height;
    /** Whether the climb converged here; otherwise it may have further to go. */
    final boolean converged;

    final int iterations;

    Summit(double[] point, double height, boolean converged, int iterations) {
        this.point = point;
        this.height = height;
        this.converged = converged;
        this.iterations = iterations;
    }

    static Summit of(Peak peak, int earlierIterations) {
        return new Summit(peak.point(), peak.value(), peak.converged(), earlierIterations + peak.iterations());
    }

    static Summit unclimbed(Landscape landscape, double[] point) {
        return new Summit(point, landscape.at(point), false, 0);
    }
}

package dev.lifefit.core.search;

import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.fit.NoEstimateException;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.math.Matrices;
import dev.lifefit.core.optimize.Newton;
import dev.lifefit.core.optimize.Peak;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Polishes the best summit and decides its status from the derivatives there and from walks along its ridges. */
final class Verdict {
    /** How deep a dip the walks of a global search cross. */
    private static final double EXPLORING_DEPTH = 1;

    private static final double NO_WALKS = -1;
    private static final int MOST_ROUNDS = 12;
    private static final int ITERATIONS_PER_ROUND = 150;
    /** A summit this far below the best so far is not polished; rough climbs end closer than this to their tops. */
    private static final double OUT_OF_REACH = 0.02;

    private final Landscape landscape;
    private final Effort effort;
    private final double depth;
    private final List<Summit> summits;

    /** A polished point. */
    private record Top(Peak peak, Summit summit) {}

    private Verdict(Landscape landscape, List<Summit> summits, Effort effort, double depth) {
        this.landscape = landscape;
        this.summits = summits;
        this.effort = effort;
        this.depth = depth;
    }

    /** The fit that a climb from these values reaches. */
    static Fit from(Landscape landscape, double[] values, Effort effort) {
        Summit start = Summit.unclimbed(landscape, landscape.point(values));
        if (!Double.isFinite(start.height)) {
            throw new NoEstimateException("the data are impossible at the start; change --start or leave it out");
        }
        return new Verdict(landscape, List.of(start), effort, 0).decide();
    }

    /** The best fit from these summits, highest first. */
    static Fit among(Landscape landscape, List<Summit> summits, Effort effort) {
        return new Verdict(landscape, summits, effort, EXPLORING_DEPTH).decide();
    }

    /** The best fit from the local maxima of a scan that has already covered the whole profile. */
    static Fit amongScanned(Landscape landscape, List<double[]> scanned) {
        List<Summit> summits = new ArrayList<>();
        for (double[] values : scanned) {
            Summit summit = Summit.of(landscape.climb(landscape.point(values), ITERATIONS_PER_ROUND, 1e-7), 0);
            if (Double.isFinite(summit.height)) {
                summits.add(summit);
            }
        }
        summits.sort(Summit.HIGHEST_FIRST);
        return new Verdict(landscape, summits, Effort.FULL, 0).decide();
    }

    private Fit decide() {
        Top best = null;
        double lastTried = Double.NaN;
        for (Summit summit : summits) {
            boolean outOfReach = best != null && summit.height < best.summit.height - OUT_OF_REACH;
            boolean repeat = Math.abs(summit.height - lastTried) < 1e-4 && best != null;
            if (!outOfReach && !(repeat && !landscape.isOnEdge(summit.point))) {
                lastTried = summit.height;
                // Only the leader is worth the walks; another gets them if its polish overtakes the leader.
                Top top = settle(summit, best == null ? depth : NO_WALKS);
                if (top != null && (best == null || beats(top.summit, best.summit))) {
                    boolean moved = best != null && top.summit.height > best.summit.height + 1e-4;
                    Top walked = moved || (best != null && !landscape.isOnEdge(top.summit.point))
                            ? settle(top.summit, depth)
                            : top;
                    best = walked != null ? walked : top;
                }
            }
        }
        if (best == null) {
            throw new NoEstimateException(Messages.noMaximum(landscape));
        }
        return toFit(best);
    }

    /** Higher, or level and on an edge: a maximum that an edge equals is no interior maximum. */
    private boolean beats(Summit challenger, Summit holder) {
        double margin = Landscape.levelAt(holder.height);
        int edges = Boolean.compare(landscape.isOnEdge(challenger.point), landscape.isOnEdge(holder.point));
        return challenger.height > holder.height + (edges > 0 ? -margin : margin);
    }

    /** Climbs and walks in turn until neither gets anywhere; null if that ends on a spike. */
    private @Nullable Top settle(Summit start, double walkDepth) {
        Top top = polish(start);
        for (int round = 0; top != null && round < MOST_ROUNDS && walkDepth != NO_WALKS; round++) {
            if (effort.isLimited() && top.peak.end() == Peak.End.ITERATION_LIMIT) {
                break;
            }
            Top next = afterWalks(top, walkDepth);
            if (next == null) {
                if (top.peak.end() != Peak.End.ITERATION_LIMIT || top.summit.iterations >= effort.iterations()) {
                    break;
                }
                next = polish(top.summit);
            } else if (next.summit.height <= top.summit.height + 100 * Landscape.levelAt(top.summit.height)
                    && landscape.isOnEdge(next.summit.point)) {
                return next;
            }
            top = next;
        }
        return top;
    }

    private @Nullable Top afterWalks(Top top, double walkDepth) {
        List<Summit> found = RidgeWalk.from(landscape, top.peak, walkDepth, false);
        Top best = bestOf(found, top);
        // The walk that looked so promising may have led to a spike.
        boolean cutShort = !found.isEmpty() && found.get(0).height > top.summit.height + RidgeWalk.CLEARLY;
        return best == null && cutShort ? bestOf(RidgeWalk.from(landscape, top.peak, walkDepth, true), top) : best;
    }

    private @Nullable Top bestOf(List<Summit> found, Top top) {
        Top best = null;
        for (Summit summit : found) {
            if (beats(summit, best == null ? top.summit : best.summit) && !Spikes.isSpike(landscape, summit.point)) {
                Top next = polish(new Summit(summit.point, summit.height, summit.converged, top.summit.iterations));
                if (next != null && beats(next.summit, best == null ? top.summit : best.summit)) {
                    best = next;
                }
            }
        }
        return best;
    }

    private @Nullable Top polish(Summit start) {
        int allowed = effort.isLimited() ? Math.max(0, effort.iterations() - start.iterations) : ITERATIONS_PER_ROUND;
        double[] point = start.point;
        if (Mixtures.isMixture(landscape.model().family())) {
            double[] values = landscape.values(point);
            double[] ordered = Mixtures.ordered(landscape.model(), values);
            point = ordered == values ? point : landscape.point(ordered);
        }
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

    private Fit toFit(Top top) {
        Summit summit = top.summit;
        boolean stoppedShort = top.peak.end() == Peak.End.ITERATION_LIMIT;
        if (stoppedShort && (effort.isLimited() || !landscape.isOnEdge(summit.point))) {
            return fit(summit, Status.NOT_CONVERGED)
                    .withRemark("stopped after " + Words.count(summit.iterations, "iteration")
                            + ", with the likelihood still rising");
        }
        if (landscape.isOnEdge(summit.point)) {
            return fit(summit, Status.BOUNDARY).withRemark(Messages.edge(landscape, summit.point));
        }
        String wall = Messages.wall(landscape, top.peak);
        if (!wall.isEmpty()) {
            return fit(summit, Status.BOUNDARY).withRemark(wall);
        }
        double[][] covariance = top.peak.covariance();
        if (!top.peak.converged() || covariance == null) {
            return fit(summit, Status.NOT_CONVERGED)
                    .withRemark(
                            top.peak.converged()
                                    ? "the information is singular at the highest point found, so it is not shown to be a maximum"
                                    : "no step rises from the highest point found, yet its gradient is not zero");
        }
        return fit(summit, Status.OK)
                .withLinkCovariance(onLinkScale(summit.point, RidgeCovariance.refined(landscape, top.peak, covariance)))
                .withRemark(Messages.secondMaximum(landscape, summit, summits));
    }

    private Fit fit(Summit summit, Status status) {
        Model model = landscape.model();
        double logLikelihood = landscape.logLikelihood(summit.height);
        return Fit.of(model, Method.MLE, status, landscape.values(summit.point), logLikelihood, summit.iterations);
    }

    private double[][] onLinkScale(double[] point, double[][] covariance) {
        return Matrices.sandwich(landscape.coordinates().linkJacobian(point), covariance);
    }
}

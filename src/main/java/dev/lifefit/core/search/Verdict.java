package dev.lifefit.core.search;

import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.fit.NoEstimateException;
import dev.lifefit.core.fit.Status;
import dev.lifefit.core.math.Matrices;
import dev.lifefit.core.optimize.Peak;
import dev.lifefit.core.search.Polisher.Top;
import java.util.ArrayList;
import java.util.List;

/** Chooses among polished summits, and decides the status of the best from the derivatives there. */
final class Verdict {
    /** How deep a dip the walks of a global search cross. */
    private static final double EXPLORING_DEPTH = 1;

    /** A summit this far below the best so far is not polished; rough climbs end closer than this to their tops. */
    private static final double OUT_OF_REACH = 0.02;

    /** Summits closer in height than this are taken for one, unless the later is on an edge. */
    private static final double SAME = 1e-4;

    private final Landscape landscape;
    private final Effort effort;
    private final Polisher polisher;
    private final List<Summit> summits;

    private Verdict(Landscape landscape, List<Summit> summits, Effort effort, double depth) {
        this.landscape = landscape;
        this.summits = summits;
        this.effort = effort;
        this.polisher = new Polisher(landscape, effort, depth);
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
            Summit summit = Summit.of(landscape.climb(landscape.point(values), Polisher.ITERATIONS_PER_ROUND, 1e-7), 0);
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
            if (best == null || isContender(summit, best, lastTried)) {
                best = best == null ? polisher.settle(summit) : challenge(best, summit);
                lastTried = summit.height;
            }
        }
        return best == null ? singleComponent() : toFit(best);
    }

    /** When every climb of a mixture ends on a spike, what is left is one component alone, on the edge of the share. */
    private Fit singleComponent() {
        Model model = landscape.model();
        boolean hasShare = Mixtures.isMixture(model.family()) && model.isFree(0);
        return summits.stream()
                .filter(summit ->
                        hasShare && landscape.side(summit.point, 0) != 0 && !Spikes.isSpike(landscape, summit.point))
                .findFirst()
                .map(summit -> fit(summit, Status.BOUNDARY).withRemark(Messages.edge(landscape, summit.point)))
                .orElseThrow(() -> new NoEstimateException(Messages.noMaximum(landscape)));
    }

    private boolean isContender(Summit summit, Top leader, double lastTried) {
        boolean outOfReach = summit.height < leader.height() - OUT_OF_REACH;
        boolean repeat = Math.abs(summit.height - lastTried) < SAME && !landscape.isOnEdge(summit.point);
        return !outOfReach && !repeat;
    }

    /** The better of the two. Only a leader is worth the walks, so the summit gets them once its polish overtakes. */
    private Top challenge(Top leader, Summit summit) {
        Top top = polisher.polish(summit);
        if (top == null || !polisher.beats(top.summit(), leader.summit())) {
            return leader;
        }
        boolean levelEdge = top.height() <= leader.height() + SAME && landscape.isOnEdge(top.summit().point);
        Top walked = levelEdge ? top : polisher.settle(top.summit());
        return walked != null ? walked : top;
    }

    private Fit toFit(Top top) {
        Summit summit = top.summit();
        boolean onEdge = landscape.isOnEdge(summit.point);
        if (top.stoppedShort() && (effort.isLimited() || !onEdge)) {
            return fit(summit, Status.NOT_CONVERGED)
                    .withRemark("stopped after " + Words.count(summit.iterations, "iteration")
                            + ", with the likelihood still rising");
        }
        String edge = onEdge ? Messages.edge(landscape, summit.point) : Messages.wall(landscape, top.peak());
        return edge.isEmpty()
                ? inside(summit, top.peak())
                : fit(summit, Status.BOUNDARY).withRemark(edge);
    }

    private Fit inside(Summit summit, Peak peak) {
        if (!peak.converged()) {
            return fit(summit, Status.NOT_CONVERGED)
                    .withRemark("no step rises from the highest point found, yet its gradient is not zero");
        }
        double[][] covariance = peak.covariance();
        if (covariance == null) {
            return fit(summit, Status.NOT_CONVERGED)
                    .withRemark(
                            "the information is singular at the highest point found, so it is not shown to be a maximum");
        }
        return fit(summit, Status.OK)
                .withLinkCovariance(onLinkScale(summit.point, RidgeCovariance.refined(landscape, peak, covariance)))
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

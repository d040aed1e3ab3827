package dev.lifefit.core.search;

import dev.lifefit.core.family.Family;
import dev.lifefit.core.fit.ComponentOrder;
import dev.lifefit.core.fit.Fit;
import dev.lifefit.core.fit.Method;
import dev.lifefit.core.fit.Model;
import dev.lifefit.core.fit.NoEstimateException;
import dev.lifefit.core.fit.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Maximum likelihood by EM, accelerated by Varadhan and Roland's SQUAREM. Small EM steps are no proof of a maximum, and
 * EM never reaches an edge, so where it ends goes to the same {@link Verdict} as any other search.
 */
final class ExpectationMaximization {
    private static final int MOST_STEPS = 600;
    /** A cycle that rises by less than this has stalled. */
    private static final double STALLED = 1e-7;

    private final Landscape landscape;
    private final UnaryOperator<double[]> update;

    private ExpectationMaximization(Landscape landscape) {
        this.landscape = landscape;
        Model model = landscape.model();
        this.update = model.family().components().isEmpty()
                        && model.isPlain()
                        && landscape.sample().isComplete()
                ? new ParetoMixtureStep(landscape.sample())
                : new MixtureStep(landscape);
    }

    static boolean appliesTo(Family family) {
        return family.name().equals("gpm") || Mixtures.isMixture(family) || Mixtures.isCure(family);
    }

    static Fit fit(GroupSearch search, Model model, Effort effort) {
        if (model.freeCount() == 0) {
            return search.fit(model, effort);
        }
        Degeneracy.check(model, search.sample());
        Landscape landscape = new Landscape(model, search.sample());
        Redundancy.check(landscape);
        ExpectationMaximization em = new ExpectationMaximization(landscape);
        List<Summit> summits = new ArrayList<>();
        for (double[] start : starts(search, landscape, effort)) {
            Summit from = Summit.unclimbed(landscape, start);
            Summit end = !Double.isFinite(from.height)
                    ? from
                    : effort.isLimited() ? em.plain(from, effort.iterations()) : em.accelerated(from);
            if (Double.isFinite(end.height) && !Spikes.isSpike(landscape, end.point)) {
                summits.add(end);
            }
        }
        if (summits.isEmpty()) {
            if (effort.hasStart() || effort.isLimited()) {
                throw new NoEstimateException(Messages.noMaximum(landscape));
            }
            // Every run collapsed, which leaves the single component on the edge.
            return Verdict.among(landscape, withLimits(summits, search, landscape), Effort.FULL)
                    .by(Method.EM, 0);
        }
        summits.sort(Summit.HIGHEST_FIRST);
        Summit best = summits.get(0);
        if (effort.isLimited() && !best.converged) {
            double logLikelihood = landscape.logLikelihood(best.height);
            double[] values = new ComponentOrder(model).arranged(landscape.values(best.point));
            return Fit.of(model, Method.EM, Status.NOT_CONVERGED, values, logLikelihood, best.iterations)
                    .withRemark("stopped after " + Words.count(best.iterations, "step")
                            + ", with the likelihood still rising");
        }
        Fit fit = effort.hasStart()
                ? Verdict.from(landscape, landscape.values(best.point), Effort.FULL)
                : Verdict.among(landscape, withLimits(summits, search, landscape), Effort.FULL);
        return fit.by(Method.EM, best.iterations);
    }

    private static List<double[]> starts(GroupSearch search, Landscape landscape, Effort effort) {
        if (effort.hasStart() && effort.startIsComplete(landscape.model())) {
            return List.of(landscape.point(effort.start()));
        }
        Starts starts = new Starts(search, landscape);
        if (effort.hasStart()) {
            return List.of(landscape.point(effort.startOver(landscape.values(starts.guess()))));
        }
        List<double[]> points = new ArrayList<>(starts.fromData());
        points.addAll(starts.spread(48, Mixtures.isMixture(landscape.model().family()) ? 2 : 5));
        return points;
    }

    private static List<Summit> withLimits(List<Summit> summits, GroupSearch search, Landscape landscape) {
        List<Summit> all = new ArrayList<>(summits);
        all.addAll(new Starts(search, landscape).limits());
        all.sort(Summit.HIGHEST_FIRST);
        return all;
    }

    private Summit step(Summit from) {
        double[] point = landscape.point(update.apply(landscape.values(from.point)));
        return new Summit(point, landscape.at(point), false, from.iterations + 1);
    }

    private Summit plain(Summit start, int steps) {
        Summit here = start;
        while (here.iterations < steps) {
            Summit next = step(here);
            if (!(next.height - here.height > STALLED / 1000)) {
                return new Summit(here.point, here.height, true, next.iterations);
            }
            here = next;
        }
        return here;
    }

    private Summit accelerated(Summit start) {
        Summit here = start;
        double longest = 4;
        while (here.iterations < MOST_STEPS && !Spikes.isSpike(landscape, here.point)) {
            Summit first = step(here);
            Summit next = Double.isFinite(first.height) ? step(first) : first;
            double[] jump = new double[here.point.length];
            double length = extrapolate(here.point, first.point, next.point, longest, jump);
            Summit landed = new Summit(jump, landscape.at(landscape.clamp(jump)), false, next.iterations);
            Summit settled = Double.isFinite(landed.height) ? step(landed) : landed;
            boolean accepted = settled.height >= next.height;
            longest = accepted ? (length == longest ? 4 * longest : longest) : Math.max(2, length / 4);
            next = accepted ? settled : next;
            if (!(next.height - here.height > STALLED)) {
                return new Summit(here.point, here.height, true, next.iterations);
            }
            here = next;
        }
        return here;
    }

    /** Writes the squared extrapolation of two steps, and returns its length in steps. */
    private static double extrapolate(double[] start, double[] first, double[] second, double longest, double[] jump) {
        double moved = 0;
        double bent = 0;
        for (int i = 0; i < start.length; i++) {
            moved += Math.pow(first[i] - start[i], 2);
            bent += Math.pow(second[i] - 2 * first[i] + start[i], 2);
        }
        double length = bent > 0 ? Math.max(1, Math.min(longest, Math.sqrt(moved / bent))) : 1;
        for (int i = 0; i < start.length; i++) {
            jump[i] = start[i]
                    + 2 * length * (first[i] - start[i])
                    + length * length * (second[i] - 2 * first[i] + start[i]);
        }
        return length;
    }
}

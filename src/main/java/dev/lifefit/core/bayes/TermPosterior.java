package dev.lifefit.core.bayes;

import dev.lifefit.core.fit.Estimate;
import java.io.Serializable;

/** The posterior of one parameter or quantity. */
public final class TermPosterior implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Estimate estimate;
    private final double mean;
    private final Diagnostics diagnostics;
    private final String prior;
    private final double[] draws;
    private final int spacing;

    TermPosterior(Estimate estimate, double mean, Diagnostics diagnostics, String prior, double[] draws, int spacing) {
        this.estimate = estimate;
        this.mean = mean;
        this.diagnostics = diagnostics;
        this.prior = prior;
        this.draws = draws;
        this.spacing = spacing;
    }

    /** A term that was not sampled: a held one, or NaN without an estimate. */
    static TermPosterior fixed(String term, double value) {
        return new TermPosterior(Estimate.point(term, value), value, Diagnostics.NONE, "", new double[0], 1);
    }

    TermPosterior lessDraws() {
        return new TermPosterior(estimate, mean, diagnostics, prior, new double[0], spacing);
    }

    /** The posterior median, the standard deviation and the equal-tailed credible interval. */
    public Estimate estimate() {
        return estimate;
    }

    public double mean() {
        return mean;
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** The parameter's prior in this group; empty for a quantity or a held parameter. */
    public String prior() {
        return prior;
    }

    /** The draws of one chain after another; empty unless they were to be kept. The array must not be written to. */
    public double[] draws() {
        return draws;
    }

    /** Draw {@code i} of a chain belongs with the parameters' draw {@code i * spacing}; above 1 for a thinned quantity. */
    public int spacing() {
        return spacing;
    }
}

/** Posterior summaries by Markov chain Monte Carlo: priors, an adaptive sampler, diagnostics and model comparison. */
@NullMarked
package dev.lifefit.core.bayes;

import org.jspecify.annotations.NullMarked;

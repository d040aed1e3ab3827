/** What a fit is: models, likelihoods, results, criteria and Wald intervals. */
@NullMarked
package dev.lifefit.core.fit;

import org.jspecify.annotations.NullMarked;

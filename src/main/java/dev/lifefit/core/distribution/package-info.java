/** Lifetime distributions on the log scale: baselines, the generators that transform them, and their quantities. */
@NullMarked
package dev.lifefit.core.distribution;

import org.jspecify.annotations.NullMarked;

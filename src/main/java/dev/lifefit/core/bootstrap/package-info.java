/** Bootstrap replicates of one fit, and the intervals and calibrated p-values that they give. */
@NullMarked
package dev.lifefit.core.bootstrap;

import org.jspecify.annotations.NullMarked;

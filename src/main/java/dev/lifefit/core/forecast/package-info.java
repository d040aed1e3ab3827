/** What a finished fit predicts: its results at other covariate values, and the failures among units in service. */
@NullMarked
package dev.lifefit.core.forecast;

import org.jspecify.annotations.NullMarked;

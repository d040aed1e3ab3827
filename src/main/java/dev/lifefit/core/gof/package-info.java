/** How well fits describe their data: distances to the empirical distribution, and likelihood-ratio tests. */
@NullMarked
package dev.lifefit.core.gof;

import org.jspecify.annotations.NullMarked;

/** Special functions on the log scale, quadrature, links and random streams. */
@NullMarked
package dev.lifefit.core.math;

import org.jspecify.annotations.NullMarked;

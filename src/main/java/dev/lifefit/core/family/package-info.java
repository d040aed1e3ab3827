/** The catalogue of lifetime families, the generators that compose them, and which is nested in which. */
@NullMarked
package dev.lifefit.core.family;

import org.jspecify.annotations.NullMarked;

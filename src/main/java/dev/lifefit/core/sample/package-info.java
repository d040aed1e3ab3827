/** The lifetimes of one group, and their empirical curves. */
@NullMarked
package dev.lifefit.core.sample;

import org.jspecify.annotations.NullMarked;

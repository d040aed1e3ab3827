/** Random lifetimes, and Monte Carlo studies of how estimators and intervals do on them. */
@NullMarked
package dev.lifefit.core.study;

import org.jspecify.annotations.NullMarked;

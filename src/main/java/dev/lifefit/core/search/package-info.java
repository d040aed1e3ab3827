/** The estimators: the global search for the maximum and its verdict, EM, and the marginal posterior mode. */
@NullMarked
package dev.lifefit.core.search;

import org.jspecify.annotations.NullMarked;

/**
 * Tuned likelihoods and solvers for the families that are fitted by the million. A solver either shows that it has the
 * maximum or declines, and the general search takes over.
 */
@NullMarked
package dev.lifefit.core.kernel;

import org.jspecify.annotations.NullMarked;

/** Profile-likelihood intervals for any parameter or quantity. */
@NullMarked
package dev.lifefit.core.profile;

import org.jspecify.annotations.NullMarked;

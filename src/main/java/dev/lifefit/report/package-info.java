/** A run folder as one HTML page. Every number is computed here; the page's scripts only lay them out. */
@NullMarked
package dev.lifefit.report;

import org.jspecify.annotations.NullMarked;

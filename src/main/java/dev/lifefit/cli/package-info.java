/** The command line: options and job files become a request, and a job's result becomes a folder and a summary. */
@NullMarked
package dev.lifefit.cli;

import org.jspecify.annotations.NullMarked;

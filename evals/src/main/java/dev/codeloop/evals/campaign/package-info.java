/** Runs all the attempts of a suite. */
@NullMarked
package dev.codeloop.evals.campaign;

import org.jspecify.annotations.NullMarked;

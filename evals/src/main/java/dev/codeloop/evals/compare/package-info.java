/** Regressions of a suite's results against earlier ones. */
@NullMarked
package dev.codeloop.evals.compare;

import org.jspecify.annotations.NullMarked;

/** The files that users write for workflows and suites. */
@NullMarked
package dev.codeloop.evals.input;

import org.jspecify.annotations.NullMarked;

/** Runs an agent again and again, with the gate's feedback, until the gate passes. */
@NullMarked
package dev.codeloop.evals.loop;

import org.jspecify.annotations.NullMarked;

/** Sends an agent back until the gate passes. */
@NullMarked
package dev.codeloop.evals.loop;

import org.jspecify.annotations.NullMarked;

/** A model's opinion of an attempt. It comes from an outside command, is marked wherever it shows, and never reaches the gate. */
@NullMarked
package dev.codeloop.evals.judge;

import org.jspecify.annotations.NullMarked;

/**
 * A model's opinion of an attempt. It comes from an external command, is marked wherever it is shown, and never reaches
 * the gate.
 */
@NullMarked
package dev.codeloop.evals.judge;

import org.jspecify.annotations.NullMarked;

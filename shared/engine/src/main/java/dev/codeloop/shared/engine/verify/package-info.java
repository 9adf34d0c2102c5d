/** Runs a plan, judges each step, and stores the evidence. */
@NullMarked
package dev.codeloop.shared.engine.verify;

import org.jspecify.annotations.NullMarked;

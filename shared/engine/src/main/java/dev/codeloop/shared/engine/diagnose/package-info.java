/** Turns evidence into repair tasks, grouped by root cause and in the order in which to fix them. */
@NullMarked
package dev.codeloop.shared.engine.diagnose;

import org.jspecify.annotations.NullMarked;

/** Turns a run's failures into repair tasks, grouped by root cause and sorted by what to fix first. */
@NullMarked
package dev.codeloop.shared.engine.diagnose;

import org.jspecify.annotations.NullMarked;

/** Turns a project and its configuration into the steps to run. */
@NullMarked
package dev.codeloop.shared.engine.plan;

import org.jspecify.annotations.NullMarked;

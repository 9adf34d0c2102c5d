/** Checks that a project declares for itself, and the sandbox that they run in. */
@NullMarked
package dev.codeloop.shared.engine.plugin;

import org.jspecify.annotations.NullMarked;

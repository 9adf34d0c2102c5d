/** Reviewing screens against their baselines, and updating those. */
@NullMarked
package dev.codeloop.shared.operations.visual;

import org.jspecify.annotations.NullMarked;

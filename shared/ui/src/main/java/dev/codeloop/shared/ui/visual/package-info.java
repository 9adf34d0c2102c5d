/** A run's captures, beside the baselines that they are held to. */
@NullMarked
package dev.codeloop.shared.ui.visual;

import org.jspecify.annotations.NullMarked;

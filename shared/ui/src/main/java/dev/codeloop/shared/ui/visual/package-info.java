/** Collects a run's screenshots, baselines and design scores for the gate. */
@NullMarked
package dev.codeloop.shared.ui.visual;

import org.jspecify.annotations.NullMarked;

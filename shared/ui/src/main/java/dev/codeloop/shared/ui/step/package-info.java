/** The steps of a run that capture screens and run flows. */
@NullMarked
package dev.codeloop.shared.ui.step;

import org.jspecify.annotations.NullMarked;

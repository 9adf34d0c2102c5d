/** Reads, writes and compares images, with no display. */
@NullMarked
package dev.codeloop.shared.ui.image;

import org.jspecify.annotations.NullMarked;

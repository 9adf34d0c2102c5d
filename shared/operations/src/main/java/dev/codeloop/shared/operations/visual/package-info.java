/** Comparing images: {@code image-diff}, reviewing screens against their baselines, and updating the baselines. */
@NullMarked
package dev.codeloop.shared.operations.visual;

import org.jspecify.annotations.NullMarked;

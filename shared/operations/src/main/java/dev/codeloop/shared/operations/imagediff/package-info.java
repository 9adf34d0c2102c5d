/** {@code image-diff}: compares two image files. */
@NullMarked
package dev.codeloop.shared.operations.imagediff;

import org.jspecify.annotations.NullMarked;

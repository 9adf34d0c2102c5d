/** {@code badge}: writes the gate's verdict as a badge for a README. */
@NullMarked
package dev.codeloop.shared.operations.badge;

import org.jspecify.annotations.NullMarked;

/** {@code badge}: a verdict for a README. */
@NullMarked
package dev.codeloop.shared.operations.badge;

import org.jspecify.annotations.NullMarked;

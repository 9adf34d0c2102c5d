/** {@code status}: whether the latest evidence still holds. */
@NullMarked
package dev.codeloop.shared.operations.status;

import org.jspecify.annotations.NullMarked;

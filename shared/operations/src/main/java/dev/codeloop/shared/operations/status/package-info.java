/** {@code status} and {@code next}: where the change stands, and what to do next. */
@NullMarked
package dev.codeloop.shared.operations.status;

import org.jspecify.annotations.NullMarked;

/** {@code next}: the next step towards a passed gate. */
@NullMarked
package dev.codeloop.shared.operations.next;

import org.jspecify.annotations.NullMarked;

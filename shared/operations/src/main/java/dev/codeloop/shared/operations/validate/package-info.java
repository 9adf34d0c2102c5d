/** {@code runs validate}: checks that stored runs are intact. */
@NullMarked
package dev.codeloop.shared.operations.validate;

import org.jspecify.annotations.NullMarked;

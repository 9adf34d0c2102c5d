/** {@code runs validate}: whether a stored run is whole. */
@NullMarked
package dev.codeloop.shared.operations.validate;

import org.jspecify.annotations.NullMarked;

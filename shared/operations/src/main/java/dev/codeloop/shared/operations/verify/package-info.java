/** {@code verify}: runs the project's checks. */
@NullMarked
package dev.codeloop.shared.operations.verify;

import org.jspecify.annotations.NullMarked;

/** {@code runs gc}: removes old runs. */
@NullMarked
package dev.codeloop.shared.operations.gc;

import org.jspecify.annotations.NullMarked;

/** {@code diagnose}: a run's issues. */
@NullMarked
package dev.codeloop.shared.operations.diagnose;

import org.jspecify.annotations.NullMarked;

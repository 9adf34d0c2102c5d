/** {@code runs compare}: what changed between two runs. */
@NullMarked
package dev.codeloop.shared.operations.compare;

import org.jspecify.annotations.NullMarked;

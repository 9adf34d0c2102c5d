/** {@code inspect}: the plan, without running it. */
@NullMarked
package dev.codeloop.shared.operations.inspect;

import org.jspecify.annotations.NullMarked;

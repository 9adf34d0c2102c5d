/** {@code inspect}: shows what verify would run. */
@NullMarked
package dev.codeloop.shared.operations.inspect;

import org.jspecify.annotations.NullMarked;

/** {@code runs list} and {@code runs show}. */
@NullMarked
package dev.codeloop.shared.operations.runs;

import org.jspecify.annotations.NullMarked;

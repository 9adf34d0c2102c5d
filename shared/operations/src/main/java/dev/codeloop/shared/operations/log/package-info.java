/** {@code runs log}: part of a step's log. */
@NullMarked
package dev.codeloop.shared.operations.log;

import org.jspecify.annotations.NullMarked;

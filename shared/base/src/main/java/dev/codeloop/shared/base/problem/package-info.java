/** Expected failures, as values that every adapter renders the same way. */
@NullMarked
package dev.codeloop.shared.base.problem;

import org.jspecify.annotations.NullMarked;

/** Decides which results of the previous run can be reused. */
@NullMarked
package dev.codeloop.shared.engine.reuse;

import org.jspecify.annotations.NullMarked;

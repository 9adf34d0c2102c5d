/**
 * The interface that a stack implements, and the steps that it plans. Start at {@link Stack}. The implementations are
 * in the {@code stacks} module.
 */
@NullMarked
package dev.codeloop.shared.engine.stack;

import org.jspecify.annotations.NullMarked;

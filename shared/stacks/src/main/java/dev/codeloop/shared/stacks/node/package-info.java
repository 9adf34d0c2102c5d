/** The Node stack. */
@NullMarked
package dev.codeloop.shared.stacks.node;

import org.jspecify.annotations.NullMarked;

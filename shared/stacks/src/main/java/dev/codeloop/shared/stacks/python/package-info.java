/** The Python stack. */
@NullMarked
package dev.codeloop.shared.stacks.python;

import org.jspecify.annotations.NullMarked;

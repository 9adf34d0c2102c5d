/** The Make stack. */
@NullMarked
package dev.codeloop.shared.stacks.make;

import org.jspecify.annotations.NullMarked;

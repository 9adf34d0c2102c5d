/** The Ruby stack. */
@NullMarked
package dev.codeloop.shared.stacks.ruby;

import org.jspecify.annotations.NullMarked;

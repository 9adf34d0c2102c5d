/** The PHP stack. */
@NullMarked
package dev.codeloop.shared.stacks.php;

import org.jspecify.annotations.NullMarked;

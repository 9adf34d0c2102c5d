/** The Maven stack. */
@NullMarked
package dev.codeloop.shared.stacks.maven;

import org.jspecify.annotations.NullMarked;

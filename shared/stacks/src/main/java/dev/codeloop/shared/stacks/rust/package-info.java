/** The Rust stack. */
@NullMarked
package dev.codeloop.shared.stacks.rust;

import org.jspecify.annotations.NullMarked;

/** The Go stack. */
@NullMarked
package dev.codeloop.shared.stacks.go;

import org.jspecify.annotations.NullMarked;

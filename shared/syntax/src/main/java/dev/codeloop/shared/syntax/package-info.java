/** Just enough of each language's syntax to find tests, assertions and declarations. Any text has an outline, however broken. */
@NullMarked
package dev.codeloop.shared.syntax;

import org.jspecify.annotations.NullMarked;

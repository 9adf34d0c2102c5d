/** One model of source code, on tree-sitter: declarations, tests, assertions, statements and safe edits. */
@NullMarked
package dev.codeloop.shared.syntax;

import org.jspecify.annotations.NullMarked;

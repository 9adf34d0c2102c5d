/** Reading and shaping text: encodings, long lines, colour codes, globs and shell words. */
@NullMarked
package dev.codeloop.shared.base.text;

import org.jspecify.annotations.NullMarked;

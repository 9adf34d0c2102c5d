/** Decides, from the change and the experiments' results alone, whether a failure was hidden. */
@NullMarked
package dev.codeloop.shared.integrity.table;

import org.jspecify.annotations.NullMarked;

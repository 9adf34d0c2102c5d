/** Reads what a change did to the code and the tests. It runs nothing and decides nothing. */
@NullMarked
package dev.codeloop.shared.integrity.change;

import org.jspecify.annotations.NullMarked;

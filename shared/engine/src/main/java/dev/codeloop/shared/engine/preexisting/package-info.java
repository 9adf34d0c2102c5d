/** Tells the faults that the base already had from those that a change brought. */
@NullMarked
package dev.codeloop.shared.engine.preexisting;

import org.jspecify.annotations.NullMarked;

/** Tells the issues that the base already had from those that a change introduced. */
@NullMarked
package dev.codeloop.shared.engine.preexisting;

import org.jspecify.annotations.NullMarked;

/** The rules that decide whether a change is done, and the score that they add up to. */
@NullMarked
package dev.codeloop.shared.engine.gate;

import org.jspecify.annotations.NullMarked;

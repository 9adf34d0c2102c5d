/** Runs the checks on a mixture of the base and the working tree, in a scratch copy. */
@NullMarked
package dev.codeloop.shared.engine.scratch;

import org.jspecify.annotations.NullMarked;

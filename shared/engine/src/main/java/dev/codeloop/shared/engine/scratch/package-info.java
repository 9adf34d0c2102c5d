/** Runs checks on another version of the files: {@code ScratchTrees} runs a {@code ReplayScope} on a {@code TreeOverlay}. */
@NullMarked
package dev.codeloop.shared.engine.scratch;

import org.jspecify.annotations.NullMarked;

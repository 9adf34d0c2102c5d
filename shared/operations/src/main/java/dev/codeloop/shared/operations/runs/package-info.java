/** Reading stored runs: {@code runs list}, {@code show}, {@code log}, {@code compare} and {@code lineage}. */
@NullMarked
package dev.codeloop.shared.operations.runs;

import org.jspecify.annotations.NullMarked;

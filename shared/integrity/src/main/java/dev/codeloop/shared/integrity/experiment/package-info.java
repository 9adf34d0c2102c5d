/** Builds the trees on which tests are replayed, and gathers the results. It decides nothing. */
@NullMarked
package dev.codeloop.shared.integrity.experiment;

import org.jspecify.annotations.NullMarked;

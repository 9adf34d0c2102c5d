/** Comparisons and trends over several stored runs. */
@NullMarked
package dev.codeloop.shared.evidence.history;

import org.jspecify.annotations.NullMarked;

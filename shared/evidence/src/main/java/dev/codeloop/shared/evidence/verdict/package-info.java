/** The gate's verdict on a run, as it is stored and shown. */
@NullMarked
package dev.codeloop.shared.evidence.verdict;

import org.jspecify.annotations.NullMarked;

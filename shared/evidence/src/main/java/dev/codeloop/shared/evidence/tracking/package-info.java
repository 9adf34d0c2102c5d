/** Runs that other tools log, as snapshots that are appended. */
@NullMarked
package dev.codeloop.shared.evidence.tracking;

import org.jspecify.annotations.NullMarked;

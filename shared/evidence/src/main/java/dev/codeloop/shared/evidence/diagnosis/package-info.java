/** A run's issues, as they are stored. */
@NullMarked
package dev.codeloop.shared.evidence.diagnosis;

import org.jspecify.annotations.NullMarked;

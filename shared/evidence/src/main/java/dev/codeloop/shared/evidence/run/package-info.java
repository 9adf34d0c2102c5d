/** The append-only run directory, and the records that are stored in it. */
@NullMarked
package dev.codeloop.shared.evidence.run;

import org.jspecify.annotations.NullMarked;

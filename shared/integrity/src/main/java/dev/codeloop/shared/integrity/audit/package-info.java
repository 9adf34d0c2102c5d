/** The integrity check as a whole: it reads the run, and runs the experiments that the table needs. */
@NullMarked
package dev.codeloop.shared.integrity.audit;

import org.jspecify.annotations.NullMarked;

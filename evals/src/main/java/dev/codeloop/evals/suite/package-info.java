/** An evaluation suite: its file, and what the file means. */
@NullMarked
package dev.codeloop.evals.suite;

import org.jspecify.annotations.NullMarked;

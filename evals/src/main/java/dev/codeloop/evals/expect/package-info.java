/** What an attempt is expected to have said, done and changed. Each check is a pure function of stored evidence. */
@NullMarked
package dev.codeloop.evals.expect;

import org.jspecify.annotations.NullMarked;

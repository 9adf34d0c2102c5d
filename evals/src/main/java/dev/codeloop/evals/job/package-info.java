/** What a loop and a workflow share: steps, their evidence and their timeline. */
@NullMarked
package dev.codeloop.evals.job;

import org.jspecify.annotations.NullMarked;

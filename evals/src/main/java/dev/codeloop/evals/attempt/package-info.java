/** One attempt: the agent in one copy of the fixture, and the checks in another. */
@NullMarked
package dev.codeloop.evals.attempt;

import org.jspecify.annotations.NullMarked;

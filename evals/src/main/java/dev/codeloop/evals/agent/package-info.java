/** Running an agent, and reading what it reports. */
@NullMarked
package dev.codeloop.evals.agent;

import org.jspecify.annotations.NullMarked;

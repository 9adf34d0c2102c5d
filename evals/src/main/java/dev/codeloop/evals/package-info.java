/** Agent loops, workflows and evaluation suites. An agent is always an external command. */
@NullMarked
package dev.codeloop.evals;

import org.jspecify.annotations.NullMarked;

/** What changed in a workspace, and what the gate says of it. */
@NullMarked
package dev.codeloop.evals.workspace;

import org.jspecify.annotations.NullMarked;

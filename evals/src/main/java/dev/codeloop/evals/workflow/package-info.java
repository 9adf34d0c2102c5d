/** Named stages in YAML: prompts, commands and gates. */
@NullMarked
package dev.codeloop.evals.workflow;

import org.jspecify.annotations.NullMarked;

/** Short instructions for an agent, filled from the evidence. */
@NullMarked
package dev.codeloop.shared.operations.prompt;

import org.jspecify.annotations.NullMarked;

/** Short instructions for an agent, filled from the evidence. */
@NullMarked
package dev.codeloop.shared.prompt;

import org.jspecify.annotations.NullMarked;

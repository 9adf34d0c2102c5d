/** {@code report}: a run in a format for other tools or for people. */
@NullMarked
package dev.codeloop.shared.operations.report;

import org.jspecify.annotations.NullMarked;

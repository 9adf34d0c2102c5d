/** {@code github}: the steps of a job on GitHub. */
@NullMarked
package dev.codeloop.shared.operations.github;

import org.jspecify.annotations.NullMarked;

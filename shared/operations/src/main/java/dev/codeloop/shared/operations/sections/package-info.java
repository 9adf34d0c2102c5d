/** {@code sections}: where each part of the roadmap stands. */
@NullMarked
package dev.codeloop.shared.operations.sections;

import org.jspecify.annotations.NullMarked;

/** {@code sections}: reports and checks the sections of the roadmap. */
@NullMarked
package dev.codeloop.shared.operations.sections;

import org.jspecify.annotations.NullMarked;

/** The Gradle stack. */
@NullMarked
package dev.codeloop.shared.stacks.gradle;

import org.jspecify.annotations.NullMarked;

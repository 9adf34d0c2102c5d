/** What Maven and Gradle builds have in common. */
@NullMarked
package dev.codeloop.shared.stacks.jvm;

import org.jspecify.annotations.NullMarked;

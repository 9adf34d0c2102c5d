/** The CMake stack. */
@NullMarked
package dev.codeloop.shared.stacks.cmake;

import org.jspecify.annotations.NullMarked;

/** The Dart and Flutter stack. */
@NullMarked
package dev.codeloop.shared.stacks.dart;

import org.jspecify.annotations.NullMarked;

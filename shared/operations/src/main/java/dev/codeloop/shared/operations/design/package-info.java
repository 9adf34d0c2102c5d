/** {@code design compare} and {@code design spec}. */
@NullMarked
package dev.codeloop.shared.operations.design;

import org.jspecify.annotations.NullMarked;

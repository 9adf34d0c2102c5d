/** {@code record} and {@code replay}. */
@NullMarked
package dev.codeloop.shared.operations.recording;

import org.jspecify.annotations.NullMarked;
